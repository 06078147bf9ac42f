#include "simulation/oblique_forcing.h"

#include "base/array_function.h"
#include "base/interpolant.h"
#include "base/numbers.h"
#include "model/advice.h"
#include "model/sponge.h"
#include "model/transverse.h"

#include <fmt/format.h>

#include <numeric>

namespace ostrovsky::internal {
namespace {

constexpr int samples = 2048;
/// Of the energy. Any strait has a few short modes, which fade at its mouth and do no harm.
constexpr double notable_share = 0.1;
/// Near their cutoff, waves hardly move, and a sponge sends back about 2 % of them. These are the
/// values of (cutoff/frequency)² for which it is over 0.5 %, and the share that then matters.
constexpr double grazing_from = 0.72, grazing_until = 1.2, grazing_share = 0.1;
/// They take this many times as long as a plane wave to do so.
constexpr double grazing_delay = 2;
constexpr double negligible_share = 1e-5;

void advise(const Problem &problem, const Modes &modes, const SpaceTimeFunction &value, double x,
            double end_time, const char *name, const Warn &warn) {
  std::vector<double> times(samples);
  for (int i = 0; i < samples; ++i)
    times[i] = end_time * i / (samples - 1);
  std::vector<double> signals;
  for (const double y : modes.lines) {
    const std::vector<double> on_line = values_of(value, y, times);
    signals.insert(signals.end(), on_line.begin(), on_line.end());
  }
  modes.to_modes(signals.data(), samples);
  const double whole = std::inner_product(signals.begin(), signals.end(), signals.begin(), 0.0);
  double slow = 0;
  double grazing = 0;
  double longest = HUGE_VAL; // The least wavenumber that is too slow.
  for (int mode = 0; mode < modes.count; ++mode) {
    const std::vector<double> signal(signals.begin() + long(mode) * samples,
                                     signals.begin() + long(mode + 1) * samples);
    const double share =
        std::inner_product(signal.begin(), signal.end(), signal.begin(), 0.0) / whole;
    if (!(share > negligible_share))
      continue;
    const double wavenumber = wavenumber_of(problem.transverse, mode);
    const auto [frequency, cutoff] = frequencies_of(
        [&](double t) { return linear_at(times, signal, t); }, problem.equation.advection_speed(x),
        rotation_for(problem.equation, wavenumber)(x), end_time);
    if (const double ratio = square(cutoff / frequency);
        mode > 0 && ratio > grazing_from && ratio < grazing_until)
      grazing += share;
    if (frequency < cutoff) {
      slow += share;
      longest = std::min(longest, wavenumber);
    }
  }
  const bool come_back = end_time * std::abs(problem.equation.advection_speed(x)) >
                         grazing_delay * open_length_of(problem);
  if (grazing > grazing_share && come_back && slow <= notable_share)
    warn(fmt::format("slow {}", name),
         fmt::format("{:.0f} % of the energy of the forcing at the {} end is so oblique that it "
                     "hardly travels. The model does not hold at such angles, and the far end "
                     "sends back a relative height of about {:.1e}.",
                     100 * grazing, name, 0.025 * std::sqrt(grazing)));
  if (slow > notable_share)
    warn(
        fmt::format("slow {}", name),
        fmt::format("{:.0f} % of the energy of the forcing at the {} end is too slow to travel, "
                    "and will fade near the boundary. {}",
                    100 * slow, name,
                    longest == 0
                        ? "Even a plane wave of that period could not, at this rotation (latitude)."
                        : fmt::format("It has wavelengths in y of {:.4g} or less. Such waves leave "
                                      "at wide angles, where the model does not hold.",
                                      2 * pi / longest)));
}

/// The constant in v takes up this part of a source, as the means of the lines cannot differ.
void advise_on_source(const Problem &problem, const Modes &modes, double end_time,
                      const Warn &warn) {
  constexpr int places = 512, looks = 8;
  constexpr double notable = 0.02; // Well above the error of these sums.
  std::vector<double> x(places);
  for (int i = 0; i < places; ++i)
    x[i] = problem.domain.left + problem.domain.length() * (i + 0.5) / places;
  const std::vector<int> signs = rotation_signs(problem);
  double whole = 0;
  double lost = 0;
  for (int look = 0; look < looks; ++look) {
    std::vector<double> means;
    for (const double y : modes.lines) {
      const std::vector<double> values =
          values_of(problem.transverse.source, x, y, end_time * irregular_fraction(look, looks));
      means.push_back(std::accumulate(values.begin(), values.end(), 0.0) / places);
      whole += std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / places /
               modes.count;
    }
    modes.to_modes(means.data(), 1);
    for (int mode = 1; mode < modes.count; ++mode)
      lost += signs[mode] != 0 ? square(means[mode]) : 0;
  }
  if (lost > square(notable) * whole)
    warn(
        "mean of the source",
        fmt::format("The mean of Equation/Source along x varies with y, by {:.0f} % of its size. "
                    "That part has no effect: on a periodic domain every line keeps the same mean.",
                    100 * std::sqrt(lost / whole)));
}

} // namespace

void advise_on_oblique_forcing(const Problem &problem, const Modes &modes, double end_time,
                               const Warn &warn) {
  if (problem.transverse.source && problem.domain.periodic())
    advise_on_source(problem, modes, end_time, warn);
  if (problem.transverse.left_value)
    advise(problem, modes, problem.transverse.left_value, problem.domain.left, end_time, "left",
           warn);
  if (problem.transverse.right_value)
    advise(problem, modes, problem.transverse.right_value, problem.domain.right, end_time, "right",
           warn);
}

} // namespace ostrovsky::internal
