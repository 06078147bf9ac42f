#include "hdg/cell_coefficients.h"

#include "base/require.h"
#include "model/properties.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// (f(u), φ′) has degree 3k − 1 for a quadratic flux and 4k − 1 for a cubic one.
int points_needed(const Equation &equation, int degree) {
  const bool quadratic = equation.cubic.is_zero() && !equation.extra_flux.value;
  const int for_flux = quadratic ? (3 * degree + 1) / 2 : 2 * degree;
  const bool polynomial = has_constant_coefficients(equation) && !equation.extra_flux.value;
  return std::max(for_flux, degree + (polynomial ? 1 : 3));
}

PointCoefficients sample(const Equation &equation, double reference_beta, const Sponge &sponge,
                         double x) {
  const double weight = reference_beta == 0 ? 1 : reference_beta / equation.beta(x);
  require_for("Equation/beta", weight > 0 && std::isfinite(weight),
              "Equation/beta changes sign or vanishes at x = {:g}.", x);
  const PointCoefficients point{weight,
                                weight * equation.advection_speed(x),
                                weight * equation.alpha(x),
                                weight * equation.cubic(x),
                                weight * equation.gamma(x),
                                weight * (equation.damping(x) + sponge.damping(x)),
                                weight * equation.drag(x),
                                weight *
                                    (equation.viscosity + sponge.viscosity(x, equation.beta(x))),
                                sponge.stretching(x),
                                weight * sponge.damping(x) * sponge.rest_value(x)};
  require(std::isfinite(point.speed + point.alpha + point.cubic + point.gamma + point.damping +
                        point.drag),
          "A coefficient in Equation is not finite at x = {:g}.", x);
  return point;
}

} // namespace

CellCoefficients::CellCoefficients(const Space &space, const Equation &equation,
                                   double reference_beta, const Sponge &sponge)
    : quadrature(space.shapes, points_needed(equation, space.domain.degree)),
      alike(space.mesh.is_uniform() && has_constant_coefficients(equation) && !sponge.exists() &&
            // A cell at an end that lets waves out has no penalty there.
            (space.domain.periodic() || !is_first_order(equation))) {
  const Mesh &mesh = space.mesh;
  const auto add = [&](double x) {
    samples.push_back(sample(equation, reference_beta, sponge, x));
  };
  space.communicator.together([&] {
    for (int cell = 0; cell < (alike ? 1 : mesh.cells()); ++cell) {
      for (const double xi : quadrature.points)
        add(mesh.point(cell, xi));
      add(mesh.left_of(cell));
      // Both sides of the periodic seam must see the same coefficients.
      const bool seam = space.domain.periodic() && mesh.left_of(cell + 1) == space.domain.right;
      add(seam ? space.domain.left : mesh.left_of(cell + 1));
    }
  });
}

bool CellCoefficients::is_stretched(int cell) const {
  for (int point = 0; point < quadrature.size(); ++point)
    if (at(cell, point).stretching != 0)
      return true;
  return false;
}

} // namespace ostrovsky::internal
