#pragma once

#include <ostrovsky/problem.h>

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// The extremes of a function of x, from equally spaced samples.
struct Range {
  double min = 0, max = 0;
  double min_at = 0, max_at = 0;

  double magnitude() const;
  /// The extreme that is farther from zero.
  double extreme() const;
};

/// Throws an InputError with the parameter and the place if a sample is not finite.
Range range_of(const Coefficient &coefficient, const Domain &domain, const char *parameter);

bool has_constant_coefficients(const Equation &equation);
bool has_sponge(const BoundaryData &data);

bool is_nonlinear(const Equation &equation);
/// f′(u), with the whole flux.
double speed_at(const Equation &equation, double x, double u);

/// Without dispersion or viscosity.
bool is_first_order(const Equation &equation);
/// The same, and nonlinear.
bool makes_shocks(const Equation &equation);
/// Whether a first-order equation takes no value at this end: neither the wave inside nor a front
/// between it and the value outside moves inwards, or outwards by less than `least_speed`.
bool lets_waves_out(const Problem &problem, double end, double inside, double outside,
                    double least_speed = 0);

/// A periodic v needs ∫u = 0.
bool demands_zero_mean(const Problem &problem);

/// Whether only c, α, α₁, β and γ act, and all are constant.
bool is_free(const Problem &problem);

/// Which of "mass", "energy" and "hamiltonian" the exact solution keeps.
std::vector<std::string> invariants(const Problem &problem);

inline double value_or_zero(const TimeFunction &function, double t) {
  return function ? function(t) : 0.0;
}

} // namespace ostrovsky::internal
