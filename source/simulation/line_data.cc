#include "simulation/line_data.h"

#include "base/array_function.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "model/survey.h"
#include "simulation/accuracy.h"
#include "space/modes.h"

#include <numeric>

namespace ostrovsky::internal {
namespace {

constexpr int looks_along = 192;

/// A function at some fixed values of its other variables.
using Slice = std::function<std::vector<double>(double y)>;

std::vector<double> thinned(const std::vector<double> &all, std::size_t count) {
  std::vector<double> some(std::min(count, all.size()));
  for (std::size_t i = 0; i < some.size(); ++i)
    some[i] = all[i * all.size() / some.size()];
  return some;
}

/// Compares a function between the lines with the modes through its values on them.
class Comparison {
public:
  Comparison(Slice given, const Problem &problem)
      : slice(std::move(given)), transverse(problem.transverse) {
    const Interval range{transverse.start, transverse.start + transverse.width};
    places = SurveyPoints(range,
                          std::clamp(3 * transverse.points,
                                     problem.landmarks.lines.empty() ? 384 : 96, 2048),
                          thinned(distinct_inside(problem.landmarks.lines, range), 8))
                 .all;
    for (std::size_t i = 0; i < places.size(); ++i) {
      weights.push_back(places[std::min(i + 1, places.size() - 1)] - places[i > 0 ? i - 1 : 0]);
      exact.push_back(slice(places[i]));
    }
    double sum = 0;
    double weight = 0;
    for_each([&](std::size_t i, double value) {
      sum += weights[i] * value;
      weight += weights[i];
    });
    // A background is no part of the wave, but leaves its round-off.
    for_each([&](std::size_t i, double value) {
      size += weights[i] * (square(value - sum / weight) + square(1e-9 * value));
    });
  }

  /// The relative error with so many lines, and where it is largest.
  std::pair<double, double> misfit(int lines) const {
    Transverse trial;
    trial.width = transverse.width;
    trial.start = transverse.start;
    trial.boundary = transverse.boundary;
    trial.points = lines;
    const Modes modes(trial);
    std::vector<double> by_mode;
    for (const double y : modes.lines) {
      const std::vector<double> values = slice(y);
      by_mode.insert(by_mode.end(), values.begin(), values.end());
    }
    const std::size_t count = exact[0].size();
    modes.to_modes(by_mode.data(), count);
    double missed = 0;
    std::pair<double, double> worst{0, transverse.start};
    for (std::size_t i = 0; i < places.size(); ++i) {
      std::vector<double> rest = exact[i];
      const std::vector<double> shapes = modes.shapes_at(places[i]);
      for (int mode = 0; mode < lines; ++mode)
        for (std::size_t j = 0; j < count; ++j)
          rest[j] -= shapes[mode] * by_mode[mode * count + j];
      double squares = 0;
      for (const double value : rest)
        squares += std::isfinite(value) ? square(value) : 0;
      missed += weights[i] * squares;
      worst = std::max(worst, {squares, places[i]});
    }
    return {size > 0 ? std::sqrt(missed / size) : 0, worst.second};
  }

private:
  template <typename Visit>
  void for_each(const Visit &visit) const {
    for (std::size_t i = 0; i < places.size(); ++i)
      for (const double value : exact[i])
        if (std::isfinite(value))
          visit(i, value);
  }

  const Slice slice;
  const Transverse &transverse;
  std::vector<double> places, weights;
  std::vector<std::vector<double>> exact;
  double size = 0;
};

} // namespace

int round_up_lines(double lines) {
  for (int power = 4; power < limits::lines; power *= 2)
    for (const int count : {power, 5 * power / 4, 3 * power / 2})
      if (count >= lines)
        return count;
  return limits::lines;
}

LineData::LineData(const Problem &problem, double end_time) {
  const Transverse &across = problem.transverse;
  const auto check = [&](const char *name, const Slice &slice) {
    const Comparison comparison(slice, problem);
    const auto [missed, where] = comparison.misfit(across.points);
    if (missed > error) {
      parameter = name;
      error = missed;
      place = where;
    }
    if (missed <= accuracy::warning_of_missing || lines_needed == 0)
      return;
    int lines = round_up_lines(across.points + 1);
    while (lines < limits::lines && comparison.misfit(lines).first > accuracy::aim)
      lines = round_up_lines(lines < 256 ? lines + 1 : 2 * lines);
    lines_needed = lines < limits::lines ? std::max(lines_needed, lines) : 0;
  };
  if (!across.exists())
    return;

  // Not by the cells: an automatic mesh has none where the lines see nothing.
  const Domain &domain = problem.domain;
  std::vector<double> x(looks_along);
  for (int i = 0; i < looks_along; ++i)
    x[i] = domain.left + domain.length() * irregular_fraction(i, looks_along);
  for (const double landmark :
       thinned(distinct_inside(problem.landmarks.places, {domain.left, domain.right}), 12))
    for (const double part : {-3e-3, 1e-3, -3e-4, 3e-5})
      x.push_back(std::clamp(landmark + part * domain.length(), domain.left, domain.right));
  std::vector<double> times = thinned(distinct_inside(problem.landmarks.times, {0, end_time}), 16);
  constexpr int looks = 64;
  for (int i = 0; i < looks; ++i)
    times.push_back(end_time * irregular_fraction(i, looks));

  if (across.initial_condition)
    check("The initial condition",
          [&](double y) { return values_of(across.initial_condition, x, y); });
  if (across.source) {
    std::vector<double> all_x;
    std::vector<double> all_times;
    for (const double t : thinned(times, 6)) {
      all_x.insert(all_x.end(), x.begin(), x.end());
      all_times.resize(all_x.size(), t);
    }
    check("Equation/Source",
          [&](double y) { return values_of(across.source, all_x, y, all_times); });
  }
  for (const auto &datum : {std::pair{"Boundary data/Left value", &across.left_value},
                            {"Boundary data/Right value", &across.right_value},
                            {"Boundary data/Slope", &across.slope},
                            {"Boundary data/Antiderivative", &across.antiderivative}})
    if (*datum.second)
      check(datum.first, [&](double y) { return values_of(*datum.second, y, times); });
}

} // namespace ostrovsky::internal
