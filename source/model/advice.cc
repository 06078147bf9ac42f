#include "model/advice.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "model/sponge.h"
#include "model/transverse.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Exact for a sine of any duration. Differences over `lag` hide noise of shorter periods.
double typical_frequency(const TimeFunction &signal, double end_time, double lag) {
  const int samples = 2048;
  double squares = 0;
  double curvatures = 0;
  for (int i = 0; i < samples; ++i) {
    const double t = lag + (end_time - 2 * lag) * (i + 0.5) / samples;
    const double value = signal(t);
    squares += square(value);
    curvatures += value * (2 * value - signal(t - lag) - signal(t + lag));
  }
  if (squares == 0)
    return HUGE_VAL;
  return 2 / lag * std::asin(std::sqrt(std::clamp(curvatures / squares / 4, 0.0, 1.0)));
}

void check_frequency(const Equation &equation, const TimeFunction &signal, double x,
                     double end_time, const char *name, const Warn &warn) {
  if (!signal)
    return;
  const auto [frequency, cutoff] =
      frequencies_of(signal, equation.advection_speed(x), equation.gamma(x), end_time);
  if (frequency < cutoff)
    warn(fmt::format("slow {}", name),
         fmt::format("The forcing at the {} end is too slow to travel at this rotation (latitude): "
                     "its frequency is about {:.3g}, and only waves above {:.3g} (a period under "
                     "{:.5g}) propagate. It will fade near the boundary.",
                     name, frequency, cutoff, 2 * pi / cutoff));
}

} // namespace

/// Long waves have ω = cκ + γ/κ, which is at least 2 √(cγ), or √2 |f| in the ocean.
Frequencies frequencies_of(const TimeFunction &signal, double speed, double rotation,
                           double end_time) {
  if (speed * rotation <= 0)
    return {HUGE_VAL, 0};
  const double cutoff = cutoff_frequency(speed, rotation);
  // A fast signal looks slow over a lag that is a multiple of its period, but not over two lags.
  const double lag = std::min(0.25 / cutoff, end_time / 8);
  return {std::max(typical_frequency(signal, end_time, lag),
                   typical_frequency(signal, end_time, std::sqrt(2.0) * lag)),
          cutoff};
}

void advise_on_boundary_data(const Problem &problem, double end_time, double amplitude,
                             const Warn &warn) {
  if (problem.domain.periodic())
    return;
  const Transverse &across = problem.transverse;
  const auto check_end = [&](const TimeFunction &signal, const SpaceTimeFunction &along_y, double x,
                             const char *name) {
    double inside = value_or_zero(problem.initial_condition, x);
    double given = value_or_zero(signal, 0);
    double worst = -1;
    for (const double y : lines_of(across)) {
      const double inside_here = across.initial_condition ? across.initial_condition(x, y) : inside;
      const double given_here = along_y ? along_y(y, 0) : given;
      if (std::abs(inside_here - given_here) > worst) {
        worst = std::abs(inside_here - given_here);
        inside = inside_here;
        given = given_here;
      }
    }
    const bool is_a_shock = problem.domain.automatic_cells && makes_shocks(problem.equation);
    if (!is_a_shock && !lets_waves_out(problem, x, inside, given) &&
        std::abs(inside - given) > 1e-3 * amplitude)
      warn(fmt::format("jump {}", name),
           fmt::format("At t = 0 the initial condition ({:.4g}) and the boundary value ({:.4g}) "
                       "disagree at the {} end. The jump will make short waves; let the forcing "
                       "start smoothly from the initial value.",
                       inside, given, name));
    if (!along_y) // Else each mode has a limit of its own.
      check_frequency(problem.equation, signal, x, end_time, name, warn);
  };
  check_end(problem.boundary_data.left_value, across.left_value, problem.domain.left, "left");
  check_end(problem.boundary_data.right_value, across.right_value, problem.domain.right, "right");
}

} // namespace ostrovsky::internal
