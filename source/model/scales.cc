#include "model/scales.h"

#include "base/array_function.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

struct Signal {
  double size = 0;  ///< max |g|
  double slope = 0; ///< max |g′|
  double swing = 0; ///< max |∫g dt|

  double rate() const { return size > 0 ? slope / size : 0.0; }
};

std::vector<double> sample_times(double end_time, int count) {
  std::vector<double> times(count);
  for (int i = 1; i <= count;
       ++i) // Irregular offsets keep a periodic signal from hiding between the samples.
    times[i - 1] = end_time / count * (i - 0.25 * std::fmod(0.618 * (count - i), 1.0));
  return times;
}

/// Keeps the larger of the extremes of a function of time and those in `signal`.
void include(Signal &signal, const std::vector<double> &times, const std::vector<double> &values,
             const Forcing &forcing, const char *parameter, const std::string &where = "") {
  const double spacing = times.back() / static_cast<double>(times.size());
  double previous = 0;
  double integral = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double t = times[i];
    const double value = values[i];
    require_for(parameter, std::isfinite(value), "{} is not finite at {}t = {:g}.", parameter,
                where, t);
    integral += value * spacing;
    signal.size = std::max(signal.size, std::abs(value));
    signal.swing = std::max(signal.swing, std::abs(integral));
    // A jump is no frequency.
    if (i > 0 && forcing.last_corner(t) < t - 1.25 * spacing)
      signal.slope = std::max(signal.slope, std::abs(value - previous) / spacing);
    previous = value;
  }
}

} // namespace

Scales::Scales(const Problem &problem, const Forcing &forcing, double end_time)
    : viscosity(problem.equation.viscosity), extra_flux(problem.equation.extra_flux) {
  const Equation &equation = problem.equation;
  const auto extreme = [&](const Coefficient &coefficient, const char *name) {
    return range_of(coefficient, problem.domain, name).extreme();
  };
  advection_speed = std::abs(extreme(equation.advection_speed, "Equation/Advection speed"));
  beta = extreme(equation.beta, "Equation/beta");
  gamma = extreme(equation.gamma, "Equation/gamma");
  alpha = std::abs(extreme(equation.alpha, "Equation/alpha"));
  cubic = std::abs(extreme(equation.cubic, "Equation/Cubic coefficient"));
  damping = std::abs(extreme(equation.damping, "Equation/Damping"));
  drag = extreme(equation.drag, "Equation/Drag");
  delta = std::abs(extreme(equation.delta, "Equation/delta"));
  sample_forcing(problem, forcing, end_time);

  // The slowest of the ways in which a frequency becomes a wavenumber.
  double wavenumber = HUGE_VAL;
  const double speed = advection_speed + nonlinear_speed(-forced_amplitude, forced_amplitude);
  if (speed > 0)
    wavenumber = forcing_rate / speed;
  if (beta != 0)
    wavenumber = std::min(wavenumber, std::cbrt(forcing_rate / std::abs(beta)));
  forced_wavenumber =
      std::max(std::isfinite(wavenumber) ? wavenumber : 0.0, 2 * pi / problem.domain.length());
}

void Scales::sample_forcing(const Problem &problem, const Forcing &forcing, double end_time) {
  const auto boundary = [&](const TimeFunction &function, const char *name) {
    Signal signal;
    if (function) {
      const std::vector<double> times = sample_times(end_time, 8192);
      include(signal, times, values_of(function, times), forcing, name);
    }
    forcing_rate = std::max(forcing_rate, signal.rate());
    return signal.size;
  };
  const BoundaryData &data = problem.boundary_data;
  forced_amplitude = std::max(boundary(data.left_value, "Boundary data/Left value"),
                              boundary(data.right_value, "Boundary data/Right value"));
  const double slope = boundary(data.slope, "Boundary data/Slope");
  const double antiderivative = boundary(data.antiderivative, "Boundary data/Antiderivative");

  Signal source;
  Signal uneven; // Without the part that is the same everywhere, and so makes no wave.
  const int places = problem.equation.source ? 64 : 0;
  const std::vector<double> times = sample_times(end_time, 512);
  std::vector<double> at_first_place;
  for (int i = 0; i < places; ++i) {
    const double x = problem.domain.left + problem.domain.length() * (i + 0.4) / places;
    std::vector<double> values = values_of(problem.equation.source, x, times);
    include(source, times, values, forcing, "Equation/Source", fmt::format("x = {:g}, ", x));
    if (i == 0)
      at_first_place = values;
    std::transform(values.begin(), values.end(), at_first_place.begin(), values.begin(),
                   std::minus<>());
    include(uneven, times, values, forcing, "Equation/Source");
  }
  forcing_rate = std::max(forcing_rate, source.rate());

  // Dispersion carries off most of what these would pile up, so they count for little.
  const double length = problem.domain.length();
  const double by_source = 1e-2 * std::max(source.swing, forcing.source_swing);
  const double by_ends = 1e-2 * std::max(slope * length, antiderivative / length);
  const double unevenness = source.swing > uneven.swing ? uneven.swing / source.swing : 1;
  forced_amplitude = std::max({forced_amplitude, forcing.largest_value, by_source, by_ends});
  forced_shift = by_source;
  forced_wave = std::max({forcing.largest_change, unevenness * by_source, by_ends});
  // Without dispersion, a value that differs from the state beside it comes in as a front.
  for (const auto &[value, x] : {std::pair{&data.left_value, problem.domain.left},
                                 {&data.right_value, problem.domain.right}})
    if (const double inside = value_or_zero(problem.initial_condition, x);
        *value && !problem.domain.periodic() && is_first_order(problem.equation) &&
        !lets_waves_out(problem, x, inside, (*value)(0)))
      forced_wave = std::fmax(forced_wave, std::abs((*value)(0) - inside));
}

double Scales::nonlinear_speed(double min_u, double max_u) const {
  const double amplitude = std::max(std::abs(min_u), std::abs(max_u));
  double extra = 0;
  const int intervals = 16;
  for (int i = 0; extra_flux.derivative && i <= intervals; ++i)
    extra =
        std::fmax(extra, std::abs(extra_flux.derivative(min_u + (max_u - min_u) * i / intervals)));
  return (alpha + cubic * amplitude) * amplitude + extra;
}

double Scales::speed_spread(double min_u, double max_u) const {
  const double amplitude = std::max(std::abs(min_u), std::abs(max_u));
  double extra = 0;
  if (extra_flux.derivative)
    for (const double u : {min_u, max_u})
      extra += std::abs(extra_flux.derivative(u) - extra_flux.derivative((min_u + max_u) / 2));
  return (alpha + 2 * cubic * amplitude) * (max_u - min_u) + (std::isfinite(extra) ? extra : 0.0);
}

double Scales::dispersive_speed(double wavenumber) const {
  return (3 * std::abs(beta) * wavenumber + viscosity) * wavenumber;
}

double Scales::slow_rate(double wavenumber, double amplitude) const {
  return std::abs(gamma) / wavenumber + damping + drag * amplitude;
}

} // namespace ostrovsky::internal
