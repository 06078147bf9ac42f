#include "simulation/adaptation/finest_cell.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "simulation/adaptation/mesh_rules.h"

#include <algorithm>
#include <cfloat>

namespace ostrovsky::internal {

namespace {

/// A wave of wavenumber k needs cells of about 1.6 tolerance^(1/shapes) / k; this leaves a factor
/// of eight.
constexpr double safety = 0.2;
/// A front crosses its own width in about a step. More steps than this would take minutes.
constexpr double affordable_widths = 4e4;
/// A jump J that is smeared to tanh(x/δ) has the squared error 0.19 J² δ. This gives 0.7 % of the
/// wave.
constexpr double width_factor = 5e-4;
/// A cell holds a front to a thousandth if each shape has this part of its width.
constexpr double width_per_shape = 0.4;

} // namespace

FinestCell::FinestCell(const Problem &problem, const Settings &settings, const Scales &scales)
    : problem(problem), settings(settings), scales(scales) {
  const Equation &equation = problem.equation;
  const Range beta = range_of(equation.beta, problem.domain, "Equation/beta");
  least_beta = std::min(std::abs(beta.min), std::abs(beta.max));
  shocks = makes_shocks(equation);
}

double FinestCell::for_round_off() const {
  const Domain &domain = problem.domain;
  // See round_off_warning.
  return std::max({1e-8 * domain.length(),
                   1e-10 * std::max(std::abs(domain.left), std::abs(domain.right)),
                   2 * std::cbrt(1e4 * DBL_EPSILON * std::pow(domain.degree + 1, 5) *
                                 std::abs(scales.beta) * settings.time.end)});
}

double FinestCell::for_waves(double least, double most) const {
  const Domain &domain = problem.domain;
  const double spread = scales.speed_spread(least, most);
  const double speed = scales.advection_speed + scales.nonlinear_speed(least, most);
  if (is_first_order(problem.equation))
    return std::max(cell_for_shock(speed * settings.time.end / affordable_widths),
                    1e-6 * domain.length());
  // An end or a change of the medium turns a long wave into the short one of the same frequency.
  const bool scatters =
      !domain.periodic() || !has_constant_coefficients(problem.equation) || problem.equation.source;
  const double driving = scatters ? spread + 3 * speed : spread;
  double wavenumber = least_beta > 0 ? std::sqrt(driving / (12 * least_beta)) : HUGE_VAL;
  if (problem.equation.viscosity > 0)
    wavenumber = least_beta > 0
                     ? std::min(wavenumber, driving / (4 * problem.equation.viscosity))
                     : std::max(driving / (4 * problem.equation.viscosity), 1e3 / domain.length());
  return safety * std::pow(settings.time.tolerance, 1.0 / (domain.degree + 1)) /
         std::max(wavenumber, scales.forced_wavenumber);
}

std::optional<double> FinestCell::for_solitons_to_come(double least, double most,
                                                       double wave) const {
  constexpr double few_cells = 64, size_factor = 3.2;
  const double spread = scales.speed_spread(least, most);
  const bool steepens = spread * settings.time.end * square(most - least) > square(wave);
  if (least_beta == 0 || !steepens)
    return std::nullopt;
  const double size = size_factor *
                      std::pow(settings.time.tolerance, 1.0 / (problem.domain.degree + 1)) /
                      std::sqrt(spread / (12 * least_beta));
  return few_cells * size > problem.domain.length() ? std::optional(size) : std::nullopt;
}

double FinestCell::shock_width(double least, double most, double wave, double variation) const {
  const double height = most - least;
  const double relative = settings.time.tolerance / mesh_rules::shock_tolerance;
  const double wanted = width_factor *
                        std::min(square(wave) / (height * std::max(variation, 2 * height)),
                                 problem.domain.length() / 8) *
                        (relative > 1 ? std::min(relative, 100.0) : std::pow(relative, 0.2));
  const double speed = scales.advection_speed + scales.nonlinear_speed(least, most) / 2;
  return std::max(wanted, speed * settings.time.end / affordable_widths);
}

double FinestCell::cell_for_shock(double width) const {
  return width_per_shape * (problem.domain.degree + 1) * width;
}

} // namespace ostrovsky::internal
