#include "model/survey.h"

#include "base/array_function.h"
#include "base/interruption.h"
#include "base/numbers.h"
#include "base/polynomial.h"

#include <algorithm>
#include <array>
#include <cfloat>

namespace ostrovsky::internal {
namespace {

constexpr int panel_points = 8;
/// Of the function's size. What lies below cannot spoil a run by 1 %.
constexpr double panel_tolerance = 1e-3;
/// Ends the search in a function that is noise at every scale.
constexpr std::size_t most_panels = 200'000;
/// More landmarks than this are the rows of a table, which has no detail between them.
constexpr std::size_t most_close_looks = 500;
/// How far inside a panel the values at its ends are taken, so that a jump there does not count.
constexpr double inset = 1e-9;

const GaussRule &panel_rule() {
  static const GaussRule rule(panel_points);
  return rule;
}

std::vector<double> finite_values(const Survey::Function &function,
                                  const std::vector<double> &points) {
  std::vector<double> values = values_of(function, points);
  std::replace_if(
      values.begin(), values.end(), [](double value) { return !std::isfinite(value); }, 0.0);
  return values;
}

double round_off_of(Interval range) {
  return DBL_EPSILON * std::max(std::abs(range.start), std::abs(range.end));
}

} // namespace

std::vector<double> distinct_inside(std::vector<double> points, Interval range) {
  const double apart = std::max(1e-12 * range.length(), 64 * round_off_of(range));
  points.erase(
      std::remove_if(points.begin(), points.end(),
                     [&](double x) { return !(x > range.start + apart && x < range.end - apart); }),
      points.end());
  std::sort(points.begin(), points.end());
  points.erase(
      std::unique(points.begin(), points.end(), [&](double a, double b) { return b - a < apart; }),
      points.end());
  return points;
}

SurveyPoints::SurveyPoints(Interval range, int even_count, std::vector<double> landmarks)
    : range(range) {
  landmarks = distinct_inside(std::move(landmarks), range);
  landmarks.insert(landmarks.begin(), range.start);
  landmarks.push_back(range.end);
  for (std::size_t i = 0; i < landmarks.size(); ++i) {
    all.push_back(landmarks[i]);
    if (i > 0)
      all.push_back((landmarks[i - 1] + landmarks[i]) / 2);
    if (landmarks.size() <= most_close_looks)
      for (double distance = range.length() / even_count / 2; distance > 1e-11 * range.length();
           distance /= 4)
        all.insert(all.end(), {landmarks[i] - distance, landmarks[i] + distance});
  }
  all = distinct_inside(std::move(all), range);
  const auto close_looks = static_cast<long>(all.size());
  for (int i = 0; i < even_count; ++i)
    all.push_back(range.start + range.length() * irregular_fraction(i, even_count));
  std::inplace_merge(all.begin(), all.begin() + close_looks, all.end());
}

struct Survey::Samples {
  const std::vector<double> &at;
  std::vector<double> values;
};

double Survey::operator()(double at) const {
  const double value = function(at);
  return std::isfinite(value) ? value : 0.0;
}

Survey::Survey(const Function &function, const SurveyPoints &points,
               const std::vector<double> &corners, double least_size)
    : function(function), narrowest(8 * round_off_of(points.range)) {
  const Samples samples{points.all, finite_values(function, points.all)};
  // The size is the mean distance from a typical value: neither a background nor one tall spike
  // then hides the rest.
  const std::size_t count = samples.values.size();
  const double typical = samples.values[count / 2];
  double size = 0;
  for (std::size_t i = 1; i < count; ++i)
    size +=
        std::min(std::abs(samples.values[i - 1] - typical), std::abs(samples.values[i] - typical)) *
        (points.all[i] - points.all[i - 1]) / points.range.length();
  size = std::max({size, least_size, 1e-7 * std::abs(typical)});

  min = max = typical;
  peak_at = points.all[count / 2];
  double start = points.range.start;
  for (const double corner : distinct_inside(corners, points.range)) {
    refine({start, corner}, samples, size);
    start = corner;
  }
  refine({start, points.range.end}, samples, size);
  find_breaks_between_panels(size);
}

void Survey::refine(Interval panel, const Samples &samples, double size) {
  Interruption::allow();
  static const Lagrange polynomial(panel_rule().points);
  const auto at = [&](double fraction) { return panel.start + fraction * panel.length(); };
  const double margin = std::min(std::max(inset * panel.length(), narrowest), panel.length() / 2);
  std::vector<double> points(panel_points);
  std::transform(polynomial.points.begin(), polynomial.points.end(), points.begin(), at);
  points.insert(points.end(), {panel.start + margin, at(0.5), panel.end - margin});
  const std::vector<double> values = finite_values(function, points);
  const auto [least, most] = std::minmax_element(values.begin(), values.begin() + panel_points);
  const double allowed = panel_tolerance * std::max({size, *most - *least, 1e-7 * std::abs(*most)});
  const auto fits = [&](double x, double value) {
    return std::abs(polynomial(values.data(), (x - panel.start) / panel.length()) - value) <=
           allowed;
  };

  bool resolved = true;
  for (std::size_t check = panel_points; check < points.size(); ++check)
    resolved = resolved && fits(points[check], values[check]);
  auto i = std::upper_bound(samples.at.begin(), samples.at.end(), panel.start + margin) -
           samples.at.begin();
  for (; resolved && i < long(samples.at.size()) && samples.at[i] < panel.end - margin; ++i)
    resolved = fits(samples.at[i], samples.values[i]);

  if (!resolved && panels.size() < most_panels) {
    if (panel.length() > 8 * narrowest) {
      refine({panel.start, at(0.5)}, samples, size);
      refine({at(0.5), panel.end}, samples, size);
      return;
    }
    breaks.push_back(at(0.5));
  }
  panels.push_back(panel);
  for (int point = 0; point < panel_points; ++point) {
    if (std::abs(values[point]) > std::max(max, -min))
      peak_at = at(polynomial.points[point]);
    min = std::min(min, values[point]);
    max = std::max(max, values[point]);
    integral += values[point] * panel_rule().weights[point] * panel.length();
    area += std::abs(values[point]) * panel_rule().weights[point] * panel.length();
    swing = std::max(swing, std::abs(integral));
  }
}

void Survey::find_breaks_between_panels(double size) {
  for (std::size_t i = 1; i < panels.size(); ++i) {
    const double border = panels[i].start;
    const double before = (*this)(border - std::max(inset * panels[i - 1].length(), narrowest));
    const double after = (*this)(border + std::max(inset * panels[i].length(), narrowest));
    if (std::abs(after - before) >
        panel_tolerance *
            std::max(size, std::min(std::abs(before), std::abs(after)) * panel_tolerance))
      breaks.push_back(border);
  }
  std::sort(breaks.begin(), breaks.end());
}

Survey::Misfit Survey::misfit(const std::function<Interval(double)> &cell_at, int rule_size) const {
  // A rule may be right by luck, but hardly two.
  const GaussRule rule(rule_size);
  const GaussRule other_rule(rule_size + 1);
  const Lagrange polynomial(rule.points);
  std::vector<double> values(rule_size);
  Misfit result;
  double largest = 0;
  double done = panels.front().start;
  for (std::size_t first = 0; first + 1 < panels.size(); ++first) {
    // A cell that lies within one panel misses nothing.
    const Interval cell = cell_at(panels[first].end);
    if (panels[first].end <= done || cell.start >= panels[first].end)
      continue;
    done = cell.end;
    std::array<double, 2> missed{};
    for (int i = 0; i < rule_size; ++i) {
      values[i] = (*this)(cell.start + rule.points[i] * cell.length());
      missed[0] += values[i] * rule.weights[i] * cell.length();
    }
    for (int i = 0; i <= rule_size; ++i)
      missed[1] += (*this)(cell.start + other_rule.points[i] * cell.length()) *
                   other_rule.weights[i] * cell.length();
    std::size_t panel = first;
    while (panel > 0 && panels[panel].start > cell.start)
      --panel;
    for (; panel < panels.size() && panels[panel].start < cell.end; ++panel) {
      const Interval piece{std::max(panels[panel].start, cell.start),
                           std::min(panels[panel].end, cell.end)};
      for (int i = 0; i < panel_points; ++i) {
        const double x = piece.start + panel_rule().points[i] * piece.length();
        const double weight = panel_rule().weights[i] * piece.length();
        const double value = (*this)(x);
        const double error =
            weight * square(value - polynomial(values.data(), (x - cell.start) / cell.length()));
        missed = {missed[0] - weight * value, missed[1] - weight * value};
        result.norm += error;
        if (error > largest) {
          largest = error;
          result.place = x;
        }
      }
    }
    result.integral += std::max(square(missed[0]), square(missed[1]));
  }
  result.integral = std::sqrt(result.integral);
  result.norm = std::sqrt(result.norm);
  return result;
}

} // namespace ostrovsky::internal
