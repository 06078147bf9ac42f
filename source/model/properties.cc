#include "model/properties.h"

#include "base/require.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

double Range::magnitude() const {
  return std::abs(extreme());
}

double Range::extreme() const {
  return max > -min ? max : min;
}

Range range_of(const Coefficient &coefficient, const Domain &domain, const char *parameter) {
  const int intervals = coefficient.is_constant() ? 1 : 4096;
  Range range{HUGE_VAL, -HUGE_VAL, domain.left, domain.left};
  for (int i = 0; i <= intervals; ++i) {
    const double x = i == intervals ? domain.right : domain.left + domain.length() * i / intervals;
    const double value = coefficient(x);
    require_for(parameter, std::isfinite(value), "{} is not finite at x = {:g}.", parameter, x);
    if (value < range.min) {
      range.min = value;
      range.min_at = x;
    }
    if (value > range.max) {
      range.max = value;
      range.max_at = x;
    }
  }
  return range;
}

bool has_constant_coefficients(const Equation &equation) {
  const auto all = {&equation.alpha, &equation.beta,    &equation.gamma, &equation.advection_speed,
                    &equation.cubic, &equation.damping, &equation.drag,  &equation.local_viscosity,
                    &equation.delta};
  return std::all_of(all.begin(), all.end(), [](const Coefficient *c) { return c->is_constant(); });
}

bool has_sponge(const BoundaryData &data) {
  return data.left_sponge > 0 || data.right_sponge > 0;
}

bool is_nonlinear(const Equation &equation) {
  return !equation.alpha.is_zero() || !equation.cubic.is_zero() || !equation.drag.is_zero() ||
         equation.extra_flux.value;
}

double speed_at(const Equation &equation, double x, double u) {
  return equation.advection_speed(x) + (equation.alpha(x) + equation.cubic(x) * u) * u +
         (equation.extra_flux.derivative ? equation.extra_flux.derivative(u) : 0.0);
}

bool is_first_order(const Equation &equation) {
  return equation.beta.is_zero() && equation.viscosity == 0;
}

bool makes_shocks(const Equation &equation) {
  return is_first_order(equation) &&
         (!equation.alpha.is_zero() || !equation.cubic.is_zero() || equation.extra_flux.value);
}

bool lets_waves_out(const Problem &problem, double end, double inside, double outside,
                    double least_speed) {
  const Equation &equation = problem.equation;
  const auto outward_speed = [&](double u) {
    const double speed = speed_at(equation, end, u);
    return end == problem.domain.left ? -speed : speed;
  };
  // The speed of a front is the mean of f′ across it; Simpson's rule is exact for a cubic flux.
  const double front =
      (outward_speed(inside) + 4 * outward_speed((inside + outside) / 2) + outward_speed(outside)) /
      6;
  return is_first_order(equation) && std::min(outward_speed(inside), front) >= least_speed;
}

bool demands_zero_mean(const Problem &problem) {
  return problem.domain.periodic() &&
         range_of(problem.equation.gamma, problem.domain, "Equation/gamma").magnitude() > 0;
}

namespace {

bool has_sources_or_sinks(const Problem &problem) {
  const Equation &equation = problem.equation;
  return equation.source || problem.transverse.source || !equation.damping.is_zero() ||
         !equation.drag.is_zero() || !equation.local_viscosity.is_zero() ||
         has_sponge(problem.boundary_data);
}

} // namespace

bool is_free(const Problem &problem) {
  const Equation &equation = problem.equation;
  return has_constant_coefficients(equation) && !has_sources_or_sinks(problem) &&
         equation.viscosity == 0 && !equation.extra_flux.value;
}

std::vector<std::string> invariants(const Problem &problem) {
  std::vector<std::string> names;
  const bool closed = problem.domain.periodic() && has_constant_coefficients(problem.equation) &&
                      !has_sources_or_sinks(problem);
  if (closed || (demands_zero_mean(problem) && !has_sponge(problem.boundary_data)))
    names.emplace_back("mass");
  if (closed && problem.equation.viscosity == 0)
    names.emplace_back("energy");
  if (closed && is_free(problem))
    names.emplace_back("hamiltonian");
  return names;
}

} // namespace ostrovsky::internal
