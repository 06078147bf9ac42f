#include "simulation/line_watch.h"

#include "model/properties.h"
#include "model/transverse.h"
#include "simulation/accuracy.h"

#include <fmt/format.h>

namespace ostrovsky::internal {
namespace {

/// A spectrum with gaps shows no decay. But the products of its upper half lie beyond its end, and
/// are about this part of its square.
constexpr double products = 0.1;
/// The error is about this many times what is missing, as that comes back in the other modes.
constexpr double feedback = 3;
/// Too few lines flatten the spectrum. It is taken to fall at least this fast beyond them.
constexpr double slowest_decay = 0.5;

/// A run on a handful of lines does not show what its waves will need.
constexpr double fewest_after_gross_error = 40;

} // namespace

LineWatch::LineWatch(const Problem &problem, double end_time)
    : problem(problem), data(problem, end_time),
      modes_interact(count_lines(problem.transverse) > 1 && is_nonlinear(problem.equation)) {}

void LineWatch::observe(const DiscreteProblem &space, const Field &u, double time, double wave,
                        double steepening) {
  if (!modes_interact || wave == 0)
    return;
  const std::vector<double> squares = space.spectrum(u);
  const int last = harmonic_of(problem.transverse, int(squares.size()) - 1);
  double fourth = 0; // The squares in the last two quarters of the spectrum.
  double third = 0;
  for (int mode = 1; mode < int(squares.size()); ++mode)
    if (const int harmonic = harmonic_of(problem.transverse, mode); 2 * harmonic > last)
      (4 * harmonic > 3 * last ? fourth : third) += squares[mode];
  const double ratio = fourth < third ? std::sqrt(fourth / third) : 1;
  // A weak flux makes few new modes, however full the spectrum.
  const double coupling = problem.equation.drag.is_zero() ? std::min(steepening, 1.0) : 1;
  const double beyond =
      coupling * std::max(std::sqrt(fourth) * ratio, products * (third + fourth) / wave);
  if (beyond > missing) {
    missing = beyond;
    decay = ratio;
    worst_time = time;
  }
}

double LineWatch::error(double wave) const {
  return std::max(wave > 0 ? feedback * missing / wave : 0, data.error);
}

int LineWatch::lines_needed(double wave) const {
  if (!problem.transverse.exists())
    return 0;
  const double excess = std::max(wave > 0 ? feedback * missing / wave / accuracy::aim : 1, 1.0);
  const double quarters = std::log(excess) / -std::log(std::clamp(decay, 0.1, slowest_decay));
  // The waves that the data make need more than the data.
  return round_up_lines(
      std::max({problem.transverse.points * std::max(1.5, 1 + quarters / 4),
                (modes_interact ? 1.25 : 1) * data.lines_needed,
                excess * accuracy::aim > accuracy::gross ? fewest_after_gross_error : 0}));
}

std::optional<std::string> LineWatch::warning(double wave) const {
  const double found = std::min(error(wave), std::sqrt(2.0));
  if (found <= accuracy::warning)
    return std::nullopt;
  const Transverse &transverse = problem.transverse;
  const std::string finding =
      data.error > accuracy::warning
          ? fmt::format("{} is under-resolved in y, most of all near y = {:.6g}: it has detail "
                        "that falls between the lines. The relative error is about {:.1e}.",
                        data.parameter, data.place, found)
          : fmt::format("At t = {:.4g} the solution is under-resolved in y: the relative error is "
                        "about {:.1e}.",
                        worst_time, found);
  if (data.lines_needed > 0)
    return fmt::format("{} Transverse/Points = {} should do.", finding, lines_needed(wave));
  const bool at_a_side =
      std::min(data.place - transverse.start, transverse.start + transverse.width - data.place) <
      transverse.width / transverse.points;
  return fmt::format("{} No number of Transverse/Points resolves that. {}", finding,
                     !at_a_side ? "Smooth it over several lines."
                     : transverse.boundary == Sides::walls
                         ? "It must be flat in y at the walls."
                         : "It must be periodic in y: change Transverse/Width, or set "
                           "Transverse/Boundary = walls.");
}

void LineWatch::transfer(Archive &archive) {
  if (!problem.transverse.exists())
    return;
  archive.number("lines/missing", missing);
  archive.number("lines/decay", decay);
  archive.number("lines/time", worst_time);
}

} // namespace ostrovsky::internal
