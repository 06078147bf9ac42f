#include "formats/curve.h"

#include "base/interpolant.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/units.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ostrovsky::internal {
namespace {

std::vector<double> spacings(const std::vector<double> &x) {
  std::vector<double> differences(x.size() - 1);
  std::transform(x.begin() + 1, x.end(), x.begin(), differences.begin(), std::minus<>());
  return differences;
}

void report_missing(const Curve &curve, Remarks &remarks) {
  if (curve.missing > 0)
    remarks.warnings.push_back(fmt::format(
        "{}: Interpolated across {} missing or flagged value(s).", curve.file_name, curve.missing));
}

} // namespace

const std::vector<std::string> position_names{"x", "distance", "position", "range", "dist"};
const std::vector<std::string> wave_names{"u",         "u0",    "eta",      "displacement",
                                          "amplitude", "value", "elevation"};

void blank_out_flags(std::vector<double> &values) {
  const auto is_flag = [](double value) {
    const auto flags = {99.0,   99.9,    99.99,   999.0,   999.9,   999.99,
                        9999.0, 32767.0, 32768.0, 99999.0, 999999.0};
    return std::find(flags.begin(), flags.end(), std::abs(value)) != flags.end() ||
           std::abs(value) >= 1e30;
  };
  double largest = 0;
  double least = HUGE_VAL;
  for (const double value : values)
    if (!is_flag(value) && !std::isnan(value)) {
      largest = std::max(largest, std::abs(value));
      least = std::min(least, value);
    }
  for (double &value : values)
    if (largest > 0 && is_flag(value) &&
        (std::abs(value) > 3 * largest || (value < 0 && least >= 0)))
      value = NAN;
}

std::pair<std::size_t, std::size_t> choose_columns(const Table &table,
                                                   const std::vector<std::string> &x_names,
                                                   const std::vector<std::string> &y_names) {
  const std::optional<std::size_t> x = table.find(x_names);
  const std::optional<std::size_t> y = table.find(y_names);
  if (x && y)
    return {*x, *y};
  require(table.width() == 2,
          "{}: Cannot tell which of the {} columns to use. Head two of them '{}' and '{}'.",
          table.file_name, table.width(), x_names[0], y_names[0]);
  const bool swapped = x == 1U || y == 0U;
  return {swapped ? 1 : 0, swapped ? 0 : 1};
}

std::vector<double> read_column(const Table &table, std::size_t column) {
  std::vector<double> values(table.size());
  for (std::size_t row = 0; row < table.size(); ++row)
    values[row] = table.number(row, column);
  return values;
}

void convert_column(std::vector<double> &values, const Table &table, std::size_t column,
                    const std::string &target, Remarks &remarks) {
  if (table.header.empty() || target.empty())
    return;
  const Table::Column &title = table.header[column];
  const double factor = factor_of_column(table.file_name, title.title, title.unit, target);
  if (has_plain_miles(title.title))
    remarks.warnings.push_back(fmt::format("{}: Took the miles of {} as statute miles, of 1609 m. "
                                           "Write mi for those, or nmi for nautical ones.",
                                           table.file_name, quote(title.title)));
  for (double &value : values)
    value *= factor;
}

Curve read_curve(const Table &table, std::pair<std::size_t, std::size_t> columns,
                 const CurveUnits &units, Remarks &remarks) {
  std::vector<double> x = read_column(table, columns.first);
  convert_column(x, table, columns.first, units.x, remarks);
  return read_curve(table, x, columns, units.y, remarks);
}

Curve read_curve(const Table &table, const std::vector<double> &all_x,
                 std::pair<std::size_t, std::size_t> columns, const std::string &unit,
                 Remarks &remarks) {
  const auto [x_column, y_column] = columns;
  Curve curve;
  curve.file_name = table.file_name;
  struct Point {
    double x, y;
    std::size_t row;
  };
  std::vector<double> values = read_column(table, y_column);
  blank_out_flags(values);
  std::vector<Point> points;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const double x = all_x[row];
    const double y = values[row];
    if (std::isnan(x) || std::isnan(y))
      ++curve.missing;
    else
      points.push_back({x, y, row});
  }
  std::stable_sort(points.begin(), points.end(), [](auto &a, auto &b) { return a.x < b.x; });
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i == 0 || points[i].x != points[i - 1].x) {
      curve.x.push_back(points[i].x);
      curve.y.push_back(points[i].y);
    } else if (points[i].y != points[i - 1].y) {
      fail("{}: {} comes twice with different values, here and at {}.", table.place(points[i].row),
           quote(table.text(points[i].row, x_column)), table.place(points[i - 1].row));
    }
  }
  require(curve.x.size() >= 2, "{}: The table needs at least two complete rows.", table.file_name);

  convert_column(curve.y, table, y_column, unit, remarks);
  require(std::isfinite(curve.x.back() - curve.x.front()), "{}: The numbers are too large.",
          table.file_name);
  return curve;
}

SpaceFunction over_domain(Curve curve, const Domain &domain, Remarks &remarks) {
  report_missing(curve, remarks);
  const std::vector<double> gaps = spacings(curve.x);
  const double widest = *std::max_element(gaps.begin(), gaps.end());
  const double rounding = std::min(1e-5 * domain.length(), 0.05 * median(gaps));
  const double before = curve.x.front() - domain.left;
  const double after = domain.right - curve.x.back();
  const bool covers = before <= rounding && after <= rounding;
  const bool one_period = before >= -rounding && after >= -rounding;
  const bool wraps = domain.periodic() && one_period && before + after <= 1.5 * widest;
  require(covers || wraps,
          "{} spans x = {:g} to {:g}, which does not cover the domain, {:g} to {:g}.",
          curve.file_name, curve.x.front(), curve.x.back(), domain.left, domain.right);
  // A table with both ends says itself whether it is periodic.
  const auto [least, most] = std::minmax_element(curve.y.begin(), curve.y.end());
  const bool closes = std::abs(curve.y.back() - curve.y.front()) <= 1e-6 * (*most - *least);
  if (covers && !(wraps && closes && curve.x.size() > 3))
    return interpolate(std::move(curve.x), std::move(curve.y));
  if (covers) {
    curve.x.pop_back();
    curve.y.pop_back();
  }
  return interpolate_periodic(curve.x, curve.y, domain.length());
}

TimeFunction over_run(Curve curve, double end_time, Remarks &remarks) {
  report_missing(curve, remarks);
  require(curve.x.front() <= 1e-9 * end_time && curve.x.back() >= end_time * (1 - 1e-9),
          "{} is too short: it covers t = {:.9g} to {:.9g}, and the run needs 0 to {:.9g}.",
          curve.file_name, curve.x.front(), curve.x.back(), end_time);
  const std::vector<double> gaps = spacings(curve.x);
  const double usual = median(gaps);
  std::size_t count = 0;
  std::size_t longest = 0;
  for (std::size_t i = 0; i < gaps.size(); ++i)
    if (gaps[i] > 5 * usual && curve.x[i] < end_time && curve.x[i + 1] > 0)
      if (++count == 1 || gaps[i] > gaps[longest])
        longest = i;
  if (count > 0)
    remarks.warnings.push_back(fmt::format(
        "{} has {} long gap(s), which are interpolated. The longest is from t = {:g} to {:g}; the "
        "usual spacing is {:g}.",
        curve.file_name, count, curve.x[longest], curve.x[longest + 1], usual));
  return interpolate(std::move(curve.x), std::move(curve.y));
}

} // namespace ostrovsky::internal
