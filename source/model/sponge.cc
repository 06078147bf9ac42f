#include "model/sponge.h"

#include "base/numbers.h"
#include "model/properties.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Stretching amplifies waves whose crests and energy travel in opposite directions. With γc > 0
/// those are the ones longer than 2π √(c/γ), so it is safe where advection outruns them.
bool stretching_is_stable(const Equation &equation, double x, double width) {
  const double gamma = equation.gamma(x);
  const double speed = equation.advection_speed(x);
  return gamma * speed > 0 && std::abs(gamma) * square(width) < 100 * std::abs(speed);
}

/// Firm damping absorbs any linear wave, but makes a soliton shed waves backwards. Before a wall it
/// is not needed: that turns all into short waves, which the viscosity takes. So a layer is gentle
/// (0) unless it is so wide against those that the mesh may not resolve them, and firm (1) does no
/// harm.
double firmness_of(const Equation &equation, double x, double width, double wave_speed) {
  constexpr double gentle_until = 150;
  constexpr double firm_from = 450;
  if (!equation.gamma.is_zero() || equation.beta.is_zero())
    return 1;
  const double short_waves = width * std::sqrt(wave_speed / std::abs(equation.beta(x)));
  return std::clamp((short_waves - gentle_until) / (firm_from - gentle_until), 0.0, 1.0);
}

/// Stretching shortens the waves, which gives a firm viscosity a hold on a tide too: it sends back
/// several per cent. A mild one is weaker, and acts before the stretching is strong. It needs the
/// ocean's signs, as with βc > 0 a wave would grow at the wall. Outside these widths the results of
/// version 1.0 are kept: a wider layer is good as it is, and a narrower one is poor either way.
bool needs_mild_viscosity(const Equation &equation, double x, double width) {
  constexpr double narrowest = 40, widest = 250; // In radians of the standing wave.
  const double wavelength = standing_wavelength(equation, x);
  return 2 * pi * width > narrowest * wavelength && 2 * pi * width < widest * wavelength;
}

/// Slow waves grow only with βc < 0, and where the viscosity is mild or the damping is much
/// stronger than c asks for. The rate is a part of the cutoff frequency, so that no wave that
/// travels feels it much.
double fading_at(const Equation &equation, double x, double width, double wave_speed) {
  constexpr double strong = 4, part = 0.3;
  const double speed = std::abs(equation.advection_speed(x));
  const bool may_grow = needs_mild_viscosity(equation, x, width) ||
                        (standing_wavelength(equation, x) > 0 && wave_speed > strong * speed);
  return may_grow ? part * cutoff_frequency(speed, std::abs(equation.gamma(x))) : 0;
}

} // namespace

double open_length_of(const Problem &problem) {
  return problem.domain.length() - problem.boundary_data.left_sponge -
         problem.boundary_data.right_sponge;
}

double cutoff_frequency(double speed, double rotation) {
  return 2 * std::sqrt(speed * rotation);
}

double standing_wavelength(const Equation &equation, double x) {
  const double speed = equation.advection_speed(x);
  const double beta = equation.beta(x);
  return speed * beta < 0 ? 2 * pi * std::sqrt(-beta / speed) : 0;
}

Sponge::Sponge(const Problem &problem, double wave_speed, Ramp ramp)
    : left_edge(problem.domain.left + problem.boundary_data.left_sponge),
      right_edge(problem.domain.right - problem.boundary_data.right_sponge),
      left_width(problem.boundary_data.left_sponge),
      right_width(problem.boundary_data.right_sponge),
      left_value(value_or_zero(problem.boundary_data.left_value, 0)),
      right_value(value_or_zero(problem.boundary_data.right_value, 0)), wave_speed(wave_speed),
      ramp(ramp) {
  if (problem.domain.periodic())
    return;
  const Equation &equation = problem.equation;
  if (ramp == Ramp::fitted) {
    left_firmness = firmness_of(equation, left_edge, left_width, wave_speed);
    right_firmness = firmness_of(equation, right_edge, right_width, wave_speed);
    left_mild = needs_mild_viscosity(equation, left_edge, left_width);
    right_mild = needs_mild_viscosity(equation, right_edge, right_width);
    left_fading = fading_at(equation, left_edge, left_width, wave_speed);
    right_fading = fading_at(equation, right_edge, right_width, wave_speed);
  }
  stretch_left = equation.advection_speed(left_edge) < 0 &&
                 stretching_is_stable(equation, left_edge, left_width);
  stretch_right = equation.advection_speed(right_edge) > 0 &&
                  stretching_is_stable(equation, right_edge, right_width);
}

bool Sponge::operator==(const Sponge &other) const {
  return left_firmness == other.left_firmness && right_firmness == other.right_firmness &&
         stretch_left == other.stretch_left && stretch_right == other.stretch_right;
}

double Sponge::profile(double x, int power) const {
  const auto of_layer = [power](double distance, double width) {
    return width > 0 && distance > 0 ? std::pow(distance / width, power) / width : 0.0;
  };
  return of_layer(left_edge - x, left_width) + of_layer(x - right_edge, right_width);
}

/// A firm layer leaves e⁻¹⁰ of a linear wave. The gentle factors are the best of a search on KdV
/// solitons.
double Sponge::damping(double x) const {
  return wave_speed * (firmness(x) * 50 * profile(x, 4) + (1 - firmness(x)) * 1.5 * profile(x, 3));
}

bool Sponge::has_mild_viscosity(double x) const {
  return stretching(x) > 0 && (x < left_edge ? left_mild : right_mild);
}

double Sponge::viscosity(double x, double beta) const {
  if (has_mild_viscosity(x)) {
    const double depth = profile(x, 1) * (x < left_edge ? left_width : right_width);
    return std::abs(beta) * 6300 * profile(x, 4) * std::pow(1 - depth, 4);
  }
  return std::abs(beta) *
         (firmness(x) * 500 * profile(x, 4) + (1 - firmness(x)) * 140 * profile(x, 5));
}

double Sponge::stretching(double x) const {
  return (x < left_edge ? stretch_left : stretch_right) ? damping(x) : 0.0;
}

double Sponge::fading(double x) const {
  return stretching(x) > 0 ? (x < left_edge ? left_fading : right_fading) : 0.0;
}

} // namespace ostrovsky::internal
