#include "formats/snapshot_file.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/netcdf_file.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

Curve checked(Curve curve) {
  require(curve.x.size() >= 2 && std::adjacent_find(curve.x.begin(), curve.x.end(),
                                                    std::greater_equal<>()) == curve.x.end(),
          "{}: The last snapshot needs two or more points, from left to right.", curve.file_name);
  return curve;
}

} // namespace

std::pair<Curve, double> read_last_snapshot(const NetcdfFile &file) {

  const NetcdfFile::Variable u = file.variable("u");
  const NetcdfFile::Variable times = file.variable("time");
  const NetcdfFile::Variable x = file.variable("x");
  require(u.dimensions.size() == 2 && u.size() > 0 &&
              times.dimensions == std::vector{u.dimensions[0]} &&
              x.dimensions == std::vector{u.dimensions[1]},
          "{} has no snapshot u(time, x).", file.name);
  const std::size_t last = u.dimensions[0].size - 1;
  Curve curve;
  curve.file_name = file.name;
  curve.x = file.numbers(x);
  curve.y = file.numbers(u, {last}, {1});
  const double time = file.numbers(times, {last}, {1})[0];
  require(count_numbers(curve.x) + count_numbers(curve.y) == 2 * curve.x.size() &&
              !std::isnan(time),
          "{}: The last snapshot has missing values.", file.name);
  // The library reads zeros beyond the end of a file.
  require(time != 0 || last == 0, "{} is cut short.", file.name);
  return {checked(std::move(curve)), time};
}

std::optional<PlaneSnapshot> read_last_plane(const NetcdfFile &file) {
  const NetcdfFile::Variable u = file.variable("u");
  if (u.dimensions.size() != 3)
    return std::nullopt;
  std::vector<std::vector<double>> axes;
  for (const char *name : {"time", "y", "x"}) {
    const NetcdfFile::Variable axis = file.variable(name);
    require(u.size() > 0 && axis.dimensions == std::vector{u.dimensions[axes.size()]},
            "{} has no snapshot u(time, y, x).", file.name);
    axes.push_back(file.numbers(axis));
  }
  const std::vector<double> values = file.numbers(u, {axes[0].size() - 1}, {1});
  require(count_numbers(values) == values.size() &&
              count_numbers(axes[1]) * count_numbers(axes[2]) == values.size(),
          "{}: The last snapshot has missing values.", file.name);
  require(axes[0].back() != 0 || axes[0].size() == 1, "{} is cut short.", file.name);
  require(std::adjacent_find(axes[1].begin(), axes[1].end(), std::greater_equal<>()) ==
              axes[1].end(),
          "{}: y must increase.", file.name);
  PlaneSnapshot snapshot{axes[0].back(), axes[1], {}};
  for (auto first = values.begin(); first != values.end(); first += long(axes[2].size())) {
    Curve curve;
    curve.file_name = file.name;
    curve.x = axes[2];
    curve.y.assign(first, first + long(axes[2].size()));
    snapshot.curves.push_back(checked(std::move(curve)));
  }
  return snapshot;
}

std::optional<std::pair<Curve, double>> last_snapshot(const Table &table) {
  const auto t = table.find({"t", "time"});
  const auto x = table.find({"x"});
  const auto u = table.find({"u"});
  if (!t || !x || !u || table.size() < 2 || table.text(0, *t) != table.text(1, *t) ||
      table.text(0, *t) == table.text(table.size() - 1, *t))
    return std::nullopt;
  std::size_t points = 1;
  while (table.text(points, *t) == table.text(0, *t))
    ++points;
  const std::size_t first = (table.size() / points - 1) * points; // A kill may have cut one short.
  Curve curve;
  curve.file_name = table.file_name;
  for (std::size_t row = first; row < first + points; ++row) {
    require(table.text(row, *t) == table.text(first, *t) &&
                !std::isnan(table.number(row, *x) + table.number(row, *u)),
            "{}: The snapshots are not all whole and alike.", table.place(row));
    curve.x.push_back(table.number(row, *x));
    curve.y.push_back(table.number(row, *u));
  }
  return std::pair{checked(std::move(curve)), table.number(first, *t)};
}

} // namespace ostrovsky::internal
