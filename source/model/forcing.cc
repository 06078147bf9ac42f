#include "model/forcing.h"

#include "base/array_function.h"
#include "base/numbers.h"
#include "model/properties.h"

#include <algorithm>
#include <cstring>

namespace ostrovsky::internal {
namespace {

constexpr int boundary_samples = 8192;
constexpr int space_samples = 2048;
/// A source costs the product of its samples in t and in x.
constexpr int source_samples = 512;
constexpr int source_places = 32;
constexpr int source_profiles = 8;
/// Where a source is weaker than this part of its peak, its detail is passed over.
constexpr double faint_source = 1e-2;

constexpr const char *source_key = "Equation/Source";

/// Compares the function at two distances before a break. A source must grow like 1/distance to
/// make u unbounded; boundary data need only grow.
bool is_pole(const Survey &survey, double time, double end_time, bool is_source) {
  constexpr double far = 1e-6;
  constexpr double near = 1e-10;
  const double growth = is_source ? 0.5 * far / near : 10;
  for (const double side : {-1, 1}) {
    const double there = time + side * far * end_time;
    if (there > 0 && there < end_time && survey(there) != 0 &&
        std::abs(survey(time + side * near * end_time)) > growth * std::abs(survey(there)) &&
        std::abs(survey(time + side * std::sqrt(far * near) * end_time)) <
            std::abs(survey(time + side * near * end_time)) / std::sqrt(growth))
      return true;
  }
  return false;
}

} // namespace

SurveyPoints survey_points(const Problem &problem) {
  return {{problem.domain.left, problem.domain.right}, space_samples, problem.landmarks.places};
}

Forcing::Forcing(const Problem &problem, double end_time)
    : run{0, end_time}, corners(distinct_inside(problem.landmarks.corners, run)) {
  std::vector<double> landmarks = problem.landmarks.times;
  landmarks.insert(landmarks.end(), corners.begin(), corners.end());
  const BoundaryData &data = problem.boundary_data;
  const auto add_datum = [&](const char *parameter, const TimeFunction &function,
                             std::optional<double> end) {
    if (!function)
      return;
    const Survey &survey =
        signals
            .emplace_back(
                Signal{parameter, add(parameter, function, {run, boundary_samples, landmarks}, 0)})
            .survey;
    if (!end || pole)
      return;
    const double initial = problem.initial_condition ? problem.initial_condition(*end) : 0.0;
    largest_value = std::max({largest_value, survey.max, -survey.min});
    largest_change =
        std::fmax(largest_change, std::max(survey.max - initial, initial - survey.min));
  };
  add_datum("Boundary data/Left value", data.left_value, problem.domain.left);
  add_datum("Boundary data/Right value", data.right_value, problem.domain.right);
  add_datum("Boundary data/Slope", data.slope, std::nullopt);
  add_datum("Boundary data/Antiderivative", data.antiderivative, std::nullopt);
  if (problem.equation.source)
    add_source(problem, landmarks);
  merge_panels();
}

Survey Forcing::add(const char *parameter, const TimeFunction &function, const SurveyPoints &points,
                    double least_size) {
  Survey survey(function, points, corners, least_size);
  std::vector<double> known = corners;
  for (const double time : survey.breaks) {
    if ((!pole || time < pole->time) &&
        is_pole(survey, time, run.end, std::strcmp(parameter, source_key) == 0))
      pole = {parameter, time};
    known.push_back(time);
  }
  known = distinct_inside(std::move(known), run);
  if (known.size() > corners.size()) { // With steps that end on a jump, it needs no short ones.
    corners = std::move(known);
    survey = Survey(function, points, corners, least_size);
  }
  panels.insert(panels.end(), survey.panels.begin(), survey.panels.end());
  return survey;
}

void Forcing::add_source(const Problem &problem, const std::vector<double> &landmarks) {
  const SpaceTimeFunction &source = problem.equation.source;
  const SurveyPoints in_space = survey_points(problem);
  const auto profile_at = [&](double t) { return Survey(holding(source, 1, t), in_space); };
  const auto strength = [](const Survey &survey) { return std::max(survey.max, -survey.min); };
  const auto thinned = [](const std::vector<double> &all, std::size_t count) {
    std::vector<double> some;
    for (std::size_t i = 0; i < std::min(count, all.size()); ++i)
      some.push_back(all[i * all.size() / std::min(count, all.size())]);
    return some;
  };

  // The places where it is strongest come first, and set the size for the others.
  std::vector<double> places;
  for (int i = 0; i <= source_profiles; ++i)
    if (Survey profile = profile_at(run.end * i / source_profiles); strength(profile) > 0)
      places.push_back(profile.peak_at);
  places = distinct_inside(std::move(places), in_space.range);
  const std::vector<double> marked = distinct_inside(problem.landmarks.places, in_space.range);
  for (const double x : thinned(marked, source_places))
    places.insert(places.end(),
                  {x, std::min(x + 1e-9 * problem.domain.length(), problem.domain.right)});
  for (int i = 0; i < source_places; ++i)
    places.push_back(problem.domain.left +
                     problem.domain.length() * irregular_fraction(i, source_places));

  const SurveyPoints in_time(run, source_samples, landmarks);
  std::optional<Survey> strongest;
  for (const double x : places) {
    Survey survey = add(source_key, holding(source, 0, x), in_time,
                        strongest ? faint_source * strength(*strongest) : 0);
    source_swing = pole ? 0 : std::max(source_swing, survey.swing);
    if (!strongest || strength(survey) > strength(*strongest))
      strongest = std::move(survey);
  }
  if (!strongest)
    return;
  source_profile = profile_at(strongest->peak_at);
  signals.push_back({source_key, std::move(*strongest)});
}

void Forcing::merge_panels() {
  borders = {run.start};
  for (const Interval &panel : panels)
    borders.push_back(panel.start);
  std::sort(borders.begin(), borders.end());
  borders.erase(std::unique(borders.begin(), borders.end()), borders.end());
  scales.assign(borders.size(), HUGE_VAL);
  for (const Interval &panel : panels) {
    // A panel from corner to corner has no detail that the steps could miss.
    if (panel.start == std::max(last_corner(panel.start), run.start) &&
        panel.end == std::min(next_corner(panel.start), run.end))
      continue;
    auto i = std::lower_bound(borders.begin(), borders.end(), panel.start) - borders.begin();
    for (; i < long(borders.size()) && borders[i] < panel.end; ++i)
      scales[i] = std::min(scales[i], panel.length());
  }
  panels = {};
}

double Forcing::next_corner(double time) const {
  const auto next = std::upper_bound(corners.begin(), corners.end(), time);
  return next == corners.end() ? HUGE_VAL : *next;
}

double Forcing::last_corner(double time) const {
  const auto next = std::upper_bound(corners.begin(), corners.end(), time);
  return next == corners.begin() ? -HUGE_VAL : *(next - 1);
}

double Forcing::time_scale(Interval span) const {
  double shortest = HUGE_VAL;
  auto i = std::upper_bound(borders.begin(), borders.end(), span.start) - borders.begin() - 1;
  for (; i < long(borders.size()) && borders[i] < span.end; ++i)
    shortest = std::min(shortest, scales[i]);
  return shortest;
}

double Forcing::safe_step(double time, double wanted) const {
  const double corner = next_corner(time);
  double step = wanted;
  // Halving keeps the steps on their ladder.
  while (step > time_scale({time, std::min(time + step, corner)}) && step > 1e-12 * run.end)
    step /= 2;
  return step;
}

} // namespace ostrovsky::internal
