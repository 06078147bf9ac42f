#include "hdg/cell_coefficients.h"

#include "base/interruption.h"
#include "base/require.h"
#include "model/properties.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// (f(u), φ′) has degree 3k − 1 for a quadratic flux and 4k − 1 for a cubic one.
int points_needed(const Equation &equation, const Domain &domain) {
  const int degree = domain.degree;
  // No rule is exact for varying coefficients, and on resolved waves a short one does as well.
  if (domain.automatic_cells && !has_constant_coefficients(equation) && !makes_shocks(equation))
    return degree + 3;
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
                                weight * (equation.viscosity + equation.local_viscosity(x) +
                                          sponge.viscosity(x, equation.beta(x))),
                                sponge.stretching(x),
                                sponge.fading(x),
                                weight * sponge.damping(x) * sponge.rest_value(x)};
  require(std::isfinite(point.speed + point.alpha + point.cubic + point.gamma + point.damping +
                        point.drag),
          "A coefficient in Equation is not finite at x = {:g}.", x);
  return point;
}

} // namespace

CellCoefficients::CellCoefficients(const Space &space, const Equation &equation,
                                   double reference_beta, const Sponge &sponge, Cache *cache)
    : quadrature(space.shapes, points_needed(equation, space.domain)),
      alike(space.mesh.is_uniform() && space.mesh.grid.viscosities.empty() &&
            has_constant_coefficients(equation) && !sponge.exists() &&
            // A cell at an end that lets waves out has no penalty there.
            (space.domain.periodic() || !is_first_order(equation))) {
  const Mesh &mesh = space.mesh;
  const auto sample_cell = [&](int cell) {
    Interruption::allow();
    auto values = std::make_shared<std::vector<PointCoefficients>>();
    values->reserve(quadrature.size() + 2);
    const auto add = [&](double x) {
      values->push_back(sample(equation, reference_beta, sponge, x));
      values->back().viscosity += mesh.viscosity_of(cell);
    };
    for (const double xi : quadrature.points)
      add(mesh.point(cell, xi));
    add(mesh.left_of(cell));
    // Both sides of the periodic seam must see the same coefficients.
    const bool seam = space.domain.periodic() && mesh.left_of(cell + 1) == space.domain.right;
    add(seam ? space.domain.left : mesh.left_of(cell + 1));
    return values;
  };
  Cache own;
  Cache &known = cache != nullptr ? *cache : own;
  known.begin_mesh(mesh.cells());
  const bool constant = has_constant_coefficients(equation);
  space.communicator.together([&] {
    for (int cell = 0; cell < (alike ? 1 : mesh.cells()); ++cell) {
      const bool seam_in_sponge = space.domain.periodic() &&
                                  mesh.left_of(cell + 1) == space.domain.right && sponge.exists();
      for (const int side : {0, 1})
        if (!space.domain.periodic() && mesh.viscosity_of(cell) > 0 &&
            mesh.first_cell() + cell == side * (mesh.cells_of_all_ranks() - 1))
          insulated[side] = cell;
      const bool has_place =
          !constant || is_insulated(cell, 0) || is_insulated(cell, 1) || seam_in_sponge ||
          sponge.damping(mesh.left_of(cell)) + sponge.damping(mesh.left_of(cell + 1)) > 0;
      kinds.push_back({mesh.size_of(cell), mesh.viscosity_of(cell), has_place,
                       has_place ? mesh.left_of(cell) : 0});
      Cache::Shared &values = known[kinds.back()];
      values = values ? values : sample_cell(cell);
      samples.push_back(values);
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
