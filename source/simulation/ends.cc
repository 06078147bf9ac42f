#include "simulation/ends.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "simulation/accuracy.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ostrovsky::internal {
namespace {

/// Of the spread of the speeds. Without such a margin, noise would open and close an end at rest.
constexpr double speed_to_open = 1e-3;
/// The wall holds u at zero, so a wave is seen at these parts of its width from it.
constexpr std::array<double, 3> watched{0.1, 0.3, 0.8};
/// A wave that stood at the wall from the start was put there on purpose.
constexpr double growth_on_arrival = 3;
/// A sponge of width W returns about `returned_part` (`fitted_width` / W k)³ of a soliton, where k
/// is the wavenumber of what it sheds. This is a fit to KdV solitons with and without advection.
constexpr double returned_part = 6e-3;
constexpr double fitted_width = 30;
/// W k that returns under 0.1 %, with room for waves that are not solitons.
constexpr double good_width = 80;
/// Under rotation a sponge is firm, and does for slow solitons what one this many times narrower
/// would.
constexpr double firm_handicap = 2.5;
constexpr double firm_handicap_of_trains = 1.5;
/// A soliton has ‖u_x‖²/‖u‖² = (spread of f′)/15β. Up to twice that, waves count as solitons.
constexpr double soliton_slopes = 2.0 / 15;
/// Without dispersion a sponge need only be this many times as wide as the wave.
constexpr double least_widths = 4;

} // namespace

Ends::Ends(const Problem &problem, const Scales &scales, const InitialState &initial)
    : problem(problem), scales(scales),
      wave_width(std::min(1 / initial.wavenumber, problem.domain.length() / 20)),
      ends{{{"left", problem.domain.left, 1, problem.boundary_data.left_value,
             problem.boundary_data.left_sponge},
            {"right", problem.domain.right, -1, problem.boundary_data.right_value,
             problem.boundary_data.right_sponge}}} {}

void Ends::follow(DiscreteProblem &space, const Field &u, const Diagnostics &measured, double time,
                  double step, const Warn &revise) {
  if (problem.domain.periodic())
    return;
  amplitude = std::max({amplitude, measured.max - measured.min, scales.forced_wave});
  for (int side = 0; side < 2; ++side) {
    End &end = ends[side];
    if (is_first_order(problem.equation)) {
      const std::vector<double> on_lines = space.sample(u, {end.x});
      const double inside =
          std::accumulate(on_lines.begin(), on_lines.end(), 0.0) / double(on_lines.size());
      open_or_close(side, space, inside, measured, time);
      watch_value(end, inside, time, revise);
      // Else the value of v at the end sends waves back.
      if (problem.equation.gamma.is_zero() &&
          (problem.equation.delta.is_zero() || !varies_in_y(problem.transverse)))
        continue;
    }
    const bool takes_slope = problem.boundary_data.slope && scales.beta * end.inwards > 0;
    if (end.sponge > 0 && scales.beta != 0) {
      measure_trains(end, space, u, step);
      watch_sponge(end, space, u, revise);
    } else if (end.sponge == 0 && !end.value && !takes_slope) {
      watch_wall(end, height_near(end, space, u), time, revise);
    }
  }
}

void Ends::tell_new(DiscreteProblem &space) const {
  for (int side = 0; side < 2; ++side)
    if (ends[side].open)
      space.set_open(side, true);
}

double Ends::height_near(const End &end, const DiscreteProblem &space, const Field &u) const {
  std::vector<double> points;
  points.reserve(watched.size());
  for (const double distance : watched)
    points.push_back(std::clamp(end.x + end.inwards * (end.sponge + distance * wave_width),
                                problem.domain.left, problem.domain.right));
  double height = 0;
  for (const double value : space.sample(u, points))
    height = std::max(height, std::abs(value - value_or_zero(end.value, 0)));
  return height;
}

/// The waves that go back are those that stand still beside the wave that leaves: β k² is its
/// speed.
double Ends::shed_wavenumber(const End &end) const {
  const double beta = std::abs(problem.equation.beta(end.x));
  const double speed =
      std::abs(problem.equation.advection_speed(end.x)) + scales.speed_spread(0, amplitude) / 3;
  const double own_part =
      speed > 0 ? 1 - std::abs(problem.equation.advection_speed(end.x)) / speed : 0;
  const double handicap = problem.equation.gamma.is_zero() ? 1 : 1 + (firm_handicap - 1) * own_part;
  return std::min(std::sqrt(speed / beta + 1 / (wave_width * wave_width) / 4) / handicap,
                  gap_to_backward_wave(end) /
                      (problem.equation.gamma.is_zero() ? 1 : firm_handicap_of_trains));
}

/// (u_x² − u u_xx)/2 is k² u² on average in a train, but zero in the tail that runs ahead of a
/// soliton. Two places a quarter of a wavelength apart give that average for a standing wave too.
void Ends::measure_trains(End &end, const DiscreteProblem &space, const Field &u,
                          double step) const {
  const double wavelength = standing_wavelength(problem.equation, end.x);
  if (wavelength == 0)
    return;
  const double spacing = end.inwards * std::min(wavelength, open_length_of(problem)) / 32;
  const double edge = end.x + end.inwards * end.sponge;
  const std::vector<double> points{edge, edge + spacing, edge + 8 * spacing, edge + 9 * spacing};
  const std::vector<double> values = space.sample_modes(u, points);
  const std::vector<double> slopes = space.sample_modes(space.recovered(Variable::q), points);
  for (std::size_t i = 0; i < values.size(); i += 2) {
    const double rest = i < points.size() ? value_or_zero(end.value, 0) : 0;
    const double value = (values[i] + values[i + 1]) / 2 - rest;
    const double curvature = (slopes[i + 1] - slopes[i]) / spacing;
    end.squares += step * square(value);
    end.squared_slopes += step * (slopes[i] * slopes[i + 1] - value * curvature) / 2;
  }
}

/// Where dispersion opposes c, a train of the wavenumber k shares its frequency with one that runs
/// the other way: k² + k k′ + k′² = −c/β. The closer they are, the more a sponge turns one into the
/// other.
double Ends::gap_to_backward_wave(const End &end) const {
  const double beta = problem.equation.beta(end.x);
  const double standing = -problem.equation.advection_speed(end.x) / beta;
  if (end.squares == 0)
    return HUGE_VAL;
  const double of_solitons = soliton_slopes * scales.speed_spread(0, amplitude) / std::abs(beta);
  const double squared = end.squared_slopes / end.squares - of_solitons;
  if (squared <= 0 || 0.75 * squared >= standing)
    return HUGE_VAL;
  // However slow, a packet is a band of wavenumbers.
  return std::max(std::abs(std::sqrt(standing - 0.75 * squared) - 1.5 * std::sqrt(squared)),
                  0.1 * std::sqrt(standing));
}

double Ends::width_needed(const End &end) const {
  return std::max(scales.beta == 0 ? 0 : good_width / shed_wavenumber(end),
                  least_widths * wave_width);
}

void Ends::watch_sponge(End &end, const DiscreteProblem &space, const Field &u,
                        const Warn &revise) const {
  constexpr double most_returned = 0.3; // About what a wall does.
  const double returned =
      std::min(returned_part * std::pow(fitted_width / (end.sponge * shed_wavenumber(end)), 3),
               most_returned);
  if (returned <= accuracy::warning)
    return;
  end.height = std::max(end.height, height_near(end, space, u));
  if (returned * end.height > accuracy::warning * amplitude)
    revise(
        fmt::format("sponge {}", end.name),
        fmt::format("The {} sponge is too narrow for these waves, and sends back a relative height "
                    "of about {:.1e}. A width of {:.3g} should do; move that end out to make room.",
                    end.name, returned * end.height / amplitude, width_needed(end)));
}

void Ends::open_or_close(int side, DiscreteProblem &space, double inside,
                         const Diagnostics &measured, double time) {
  End &end = ends[side];
  const double margin =
      speed_to_open * scales.speed_spread(std::min(measured.min, -scales.forced_amplitude),
                                          std::max(measured.max, scales.forced_amplitude));
  end.open = lets_waves_out(problem, end.x, inside, end.value ? end.value(time) : inside,
                            end.open ? 0 : margin);
  if (end.open != end.told_space)
    space.set_open(side, end.open);
  end.told_space = end.open;
}

void Ends::watch_value(End &end, double inside, double time, const Warn &revise) const {
  // A zero is what the default was, and says nothing of what the user expects.
  if (!end.open || !end.value || end.ignored > 0 || end.value(time) == 0 || end.sponge > 0)
    return;
  if (std::abs(inside - end.value(time)) > 3 * accuracy::promised * amplitude) {
    end.ignored = 1;
    revise(
        fmt::format("outflow {}", end.name),
        fmt::format(
            "At t = {:.4g} the waves leave at the {} end, so its value ({:.4g}) has no effect: u "
            "is {:.4g} there. Without dispersion or viscosity, give data only where waves come in.",
            time, end.name, end.value(time), inside));
  }
}

void Ends::watch_wall(End &end, double height, double time, const Warn &revise) const {
  if (end.initial_height < 0)
    end.initial_height = height;
  if (height <=
      std::max({end.height, growth_on_arrival * end.initial_height, accuracy::warning * amplitude}))
    return;
  if (end.height == 0)
    end.first_time = time;
  end.height = height;
  const char *key = end.inwards > 0 ? "Left" : "Right";
  revise(fmt::format("wall {}", end.name),
         fmt::format(
             "From t = {:.4g} on, waves meet the {} end, which has no sponge and sends them back. "
             "Their relative height is about {:.1e}. To let them out, move that end out by {:.3g} "
             "and set Boundary data/{} sponge to that. If the wall is meant, set {} value = 0.",
             end.first_time, end.name, height / amplitude, width_needed(end), key, key));
}

void Ends::transfer(Archive &archive) {
  archive.newer_number("ends/amplitude", amplitude);
  for (End &end : ends) {
    const std::string prefix = fmt::format("ends/{}/", end.name);
    archive.newer_number(prefix + "squares", end.squares);
    archive.newer_number(prefix + "squared slopes", end.squared_slopes);
    archive.newer_integer(prefix + "open", end.open);
    archive.newer_number(prefix + "initial height", end.initial_height);
    archive.newer_number(prefix + "height", end.height);
    archive.newer_number(prefix + "first time", end.first_time);
    archive.newer_number(prefix + "ignored", end.ignored);
  }
}

} // namespace ostrovsky::internal
