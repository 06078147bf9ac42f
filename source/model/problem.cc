#include <ostrovsky/problem.h>

#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"
#include "model/transverse.h"

namespace ostrovsky {
namespace {

using namespace internal;

void check_domain(const Domain &domain) {
  require_for("Domain/Right", std::isfinite(domain.length()) && domain.right > domain.left,
              "Domain/Right ({:g}) must be greater than Domain/Left ({:g}).", domain.right,
              domain.left);
  require_for("Domain/Cells", domain.cells >= 1 && domain.cells <= limits::cells,
              "Domain/Cells must be between 1 and {}, not {}.", limits::cells, domain.cells);
  require_for("Domain/Degree", domain.degree >= 1 && domain.degree <= limits::degree,
              "Domain/Degree must be between 1 and {}, not {}.", limits::degree, domain.degree);
  require_for("Domain/Most cells",
              domain.most_cells >= limits::fewest_automatic_cells &&
                  domain.most_cells <= limits::cells,
              "Domain/Most cells must be between {} and {}, not {}.",
              limits::fewest_automatic_cells, limits::cells, domain.most_cells);
  const Range size = range_of(domain.cell_size, domain, "Domain/Cell size");
  require_for("Domain/Cell size", size.min > 0,
              "Domain/Cell size must be positive, but is {:g} at x = {:g}.", size.min, size.min_at);
  const double smallest_cell = domain.length() / domain.cells * size.min / size.max;
  require_for("Domain/Cells",
              smallest_cell > 1e-12 * std::fmax(std::abs(domain.left), std::abs(domain.right)),
              "Cells of size {:g} are too small for round-off at x = {:g}. Use fewer or more even "
              "cells, or move the origin.",
              smallest_cell, domain.right);
}

/// By bisection between a place where the coefficient is negative and one where it is positive.
double sign_change(const Coefficient &coefficient, const Range &range) {
  double negative = range.min_at;
  double positive = range.max_at;
  for (int halving = 0; halving < 40; ++halving) {
    const double middle = (negative + positive) / 2;
    (coefficient(middle) < 0 ? negative : positive) = middle;
  }
  return positive;
}

Range check_one_sign(const Coefficient &coefficient, const Domain &domain, const char *name) {
  const Range range = range_of(coefficient, domain, name);
  if (range.min < 0 && range.max > 0)
    fail_for(
        name,
        "{} changes sign at x = {:g}. Its sign decides which way the scheme passes data, so it "
        "must be the same everywhere.",
        name, sign_change(coefficient, range));
  return range;
}

void check_equation(const Equation &equation, const Domain &domain) {
  const Range beta = check_one_sign(equation.beta, domain, "Equation/beta");
  require_for("Equation/beta", sign(beta.min) == sign(beta.max),
              "Equation/beta vanishes at x = {:g}. It must be zero everywhere or nowhere.",
              beta.min == 0 ? beta.min_at : beta.max_at);
  check_one_sign(equation.gamma, domain, "Equation/gamma");
  const Range drag = range_of(equation.drag, domain, "Equation/Drag");
  require_for("Equation/Drag", drag.min >= 0,
              "Equation/Drag must not be negative, but is {:g} at x = {:g}.", drag.min,
              drag.min_at);
  require_for("Equation/Viscosity", equation.viscosity >= 0 && std::isfinite(equation.viscosity),
              "Equation/Viscosity must not be negative, but is {:g}.", equation.viscosity);
  require(equation.local_viscosity.is_zero() ||
              (beta.min != 0 &&
               range_of(equation.local_viscosity, domain, "The local viscosity").min >= 0),
          "A local viscosity must not be negative, and needs beta.");
  const Flux &flux = equation.extra_flux;
  require(static_cast<bool>(flux.value) == static_cast<bool>(flux.derivative),
          "An extra flux needs both its value and its derivative.");
  require(!flux.value || std::isfinite(flux.value(0) + flux.derivative(0)),
          "An extra flux and its derivative must be finite at u = 0.");
}

void check_sponges(const BoundaryData &data, const Domain &domain) {
  const char *wider = data.left_sponge > data.right_sponge ? "Boundary data/Left sponge"
                                                           : "Boundary data/Right sponge";
  require_for(
      data.left_sponge < 0 ? "Boundary data/Left sponge" : "Boundary data/Right sponge",
      data.left_sponge >= 0 && data.right_sponge >= 0,
      "The width of a sponge (Boundary data/Left sponge, Right sponge) must not be negative.");
  require_for(wider, data.left_sponge + data.right_sponge < domain.length(),
              "The sponges ({:g} and {:g} wide) lie inside the domain and leave none of its length "
              "{:g} free.",
              data.left_sponge, data.right_sponge, domain.length());
}

} // namespace

void Problem::check() const {
  check_domain(domain);
  check_equation(equation, domain);
  check_sponges(boundary_data, domain);
  check_transverse(*this);
  require_for("Domain/Boundary",
              !domain.periodic() || !(boundary_data.left_value || boundary_data.right_value ||
                                      boundary_data.slope || boundary_data.antiderivative),
              "A periodic domain takes no boundary values. Set Domain/Boundary = bounded.");
}

} // namespace ostrovsky
