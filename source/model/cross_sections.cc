#include "model/cross_sections.h"

#include "base/array_function.h"
#include "base/numbers.h"
#include "base/statistics.h"
#include "model/transverse.h"

namespace ostrovsky::internal {
namespace {

using Variables = ArrayFunction::Variables;

/// A feature that the lines resolve is wider than this many of them.
constexpr std::size_t every = 3;
/// What all other lines weigh together.
constexpr double others = 0.15;

/// Where to look for the strongest line.
std::vector<double> looks(double start, double end, int count,
                          const std::vector<double> &landmarks) {
  std::vector<double> points;
  for (int i = 0; i < count; ++i) {
    points.push_back(start + (end - start) * irregular_fraction(i, count));
    if (!landmarks.empty())
      points.push_back(std::clamp(landmarks[i * landmarks.size() / count], start, end));
  }
  return points;
}

/// y is the variable number `place`, and `trial` has values for the others.
ArrayFunction cross_section(const ArrayFunction &function, int place,
                            const std::vector<double> &all_lines, const Variables &trial) {
  std::vector<double> lines{all_lines[0]};
  std::vector<double> weights{1 - others};
  double strongest = -1;
  for (const double y : all_lines) {
    Variables variables = trial;
    variables.insert(variables.begin() + place, {y});
    const Extent values(function.values(variables));
    if (const double strength = values.span() + std::max(values.most, -values.least);
        strength > strongest) {
      strongest = strength;
      lines[0] = y;
    }
  }
  double sum = 0;
  for (std::size_t line = 0; line < all_lines.size(); line += every) {
    lines.push_back(all_lines[line]);
    sum += weights.emplace_back(irregular_fraction(int(line), 1) -
                                double(line)); // Lest waves in y cancel.
  }
  std::for_each(weights.begin() + 1, weights.end(),
                [&](double &weight) { weight *= others / sum; });

  return {[=](const Variables &given) {
    const std::size_t points = std::max(given.front().size(), given.back().size());
    Variables all(given.size() + 1);
    for (const double y : lines) {
      all[place].insert(all[place].end(), points, y);
      for (std::size_t i = 0; i < given.size(); ++i)
        for (std::size_t point = 0; point < points; ++point)
          all[i < std::size_t(place) ? i : i + 1].push_back(
              given[i][std::min(point, given[i].size() - 1)]);
    }
    const std::vector<double> on_lines = function.values(all);
    std::vector<double> values(points);
    for (std::size_t line = 0; line < lines.size(); ++line)
      for (std::size_t point = 0; point < points; ++point)
        values[point] += weights[line] * on_lines[line * points + point];
    return values;
  }};
}

} // namespace

Problem with_cross_sections(Problem problem, double end_time) {
  const Transverse &across = problem.transverse;
  if (!across.exists())
    return problem;
  const std::vector<double> lines = lines_of(across);
  const std::vector<double> x =
      looks(problem.domain.left, problem.domain.right, 64, problem.landmarks.places);
  const std::vector<double> t = looks(0, end_time, 64, problem.landmarks.times);
  if (across.initial_condition)
    problem.initial_condition =
        cross_section(as_array_function(across.initial_condition), 1, lines, {x});
  if (across.source) {
    Variables grid(2);
    for (std::size_t i = 0; i < t.size(); i += 7) {
      grid[0].insert(grid[0].end(), x.begin(), x.end());
      grid[1].resize(grid[0].size(), t[i]);
    }
    problem.equation.source = cross_section(as_array_function(across.source), 1, lines, grid);
  }
  if (across.exact_solution)
    problem.exact_solution = [exact = across.exact_solution, y = lines[0]](double at, double time) {
      return exact(at, y, time);
    };
  BoundaryData &data = problem.boundary_data;
  for (const auto &[plain, given] : {std::pair{&data.left_value, &across.left_value},
                                     {&data.right_value, &across.right_value},
                                     {&data.slope, &across.slope},
                                     {&data.antiderivative, &across.antiderivative}})
    if (*given)
      *plain = cross_section(as_array_function(*given), 0, lines, {t});
  return problem;
}

} // namespace ostrovsky::internal
