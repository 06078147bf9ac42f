#include "ocean/mode_table.h"

#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"
#include "ocean/shear.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

/// Between neighbouring entries: the relative change of the depth, and that of the current in m/s.
constexpr double depth_step = 0.02, current_step = 0.01;

std::vector<double> depths_between(const Range &range) {
  const double span = std::log(range.max / range.min);
  const int intervals = span < 1e-9 ? 0 : std::clamp(static_cast<int>(span / depth_step), 8, 150);
  std::vector<double> depths;
  for (int i = 0; i <= intervals; ++i)
    depths.push_back(i == intervals ? range.max : range.min * std::exp(span * i / intervals));
  return depths;
}

/// The depth, and the current at some levels, in units of their steps.
std::vector<double> signature(const Transect &transect, double x) {
  constexpr int levels = 8;
  const double depth = transect.depth(x);
  std::vector<double> values{std::log(depth) / depth_step};
  const Current current = transect.current_at(x);
  for (int level = 0; current && level <= levels; ++level)
    values.push_back(current.at(depth * square(double(level) / levels)) / current_step);
  return values;
}

/// How many entries are needed from the left end up to each of some equally spaced points.
std::vector<double> entries_needed(const Transect &transect, const std::vector<double> &x) {
  constexpr double fewest = 48;
  constexpr double for_bends = 3;
  std::vector<std::vector<double>> at;
  at.reserve(x.size());
  for (const double place : x)
    at.push_back(signature(transect, place));
  std::vector<double> needed{0};
  for (std::size_t i = 1; i < x.size(); ++i) {
    const std::size_t middle = std::min(i, x.size() - 2);
    double change = 0;
    for (std::size_t k = 0; k < at[i].size(); ++k)
      change = std::fmax(change,
                         std::abs(at[i][k] - at[i - 1][k]) +
                             for_bends * std::sqrt(std::abs(at[middle + 1][k] - 2 * at[middle][k] +
                                                            at[middle - 1][k])));
    needed.push_back(needed.back() + fewest / double(x.size()) + std::min(change, fewest));
  }
  return needed;
}

/// Closer where the water changes faster, and on every station.
std::vector<double> places_along(const Transect &transect, const Domain &domain) {
  constexpr int looks = 4096;
  constexpr double most = 1200;
  std::vector<double> x;
  for (int i = 0; i <= looks; ++i)
    x.push_back(i == looks ? domain.right : domain.left + domain.length() * i / looks);
  const std::vector<double> needed = entries_needed(transect, x);
  std::vector<double> ends;
  const double margin = 1e-6 * domain.length();
  for (const Transect::Station &station : transect.stations)
    if (transect.stations.size() > 1 &&
        station.x > (ends.empty() ? domain.left : ends.back()) + margin &&
        station.x < domain.right - margin)
      ends.push_back(station.x);
  ends.push_back(domain.right);

  const double fewest_parts = std::clamp(std::floor(100 / double(ends.size())), 1.0, 12.0);
  std::vector<double> places{domain.left};
  for (const double end : ends) {
    const double first = linear_at(x, needed, places.back());
    const double span = linear_at(x, needed, end) - first;
    const int parts = static_cast<int>(
        std::max(fewest_parts, std::ceil(span * std::min(1.0, most / needed.back()))));
    for (int part = 1; part <= parts; ++part)
      places.push_back(part == parts ? end : linear_at(needed, x, first + span * part / parts));
  }
  return places;
}

} // namespace

ModeTable::ModeTable(const Transect &transect, const Domain &domain, Remarks &remarks)
    : depth(transect.depth), by_depth(transect.is_one_water()) {
  const Range range = range_of(depth, domain, "Ocean/Depth");
  require(range.min > 0, "The depth must be positive, but is {:g} m at x = {:g}.", range.min,
          range.min_at);
  keys = by_depth ? depths_between(range) : places_along(transect, domain);
  ShearWatch watch(remarks);
  for (const double key : keys) {
    const double x = by_depth ? domain.left : key;
    const Stratification column = transect.column_at(x);
    const Current current = transect.current_at(x);
    VerticalMode mode{};
    try {
      mode = solve_vertical_mode(column, by_depth ? key : depth(x), transect.mode, current);
    } catch (const InputError &error) {
      if (by_depth)
        throw;
      fail("At x = {:.6g} m: {}", x, error.what());
    }
    watch.look_at(column, current, mode,
                  by_depth ? fmt::format(" in {:.4g} m of water", key)
                           : fmt::format(" at x = {:.6g} m", x));
    entries.push_back({mode, streamline_at(0, mode, current),
                       streamline_at(mode.shape.nodes[0], mode, current),
                       mode.shape.largest_amplitude(-1, doubtful_stretch),
                       mode.shape.largest_amplitude(1, doubtful_stretch)});
  }
}

Coefficient ModeTable::along(const std::function<double(const Entry &)> &property) const {
  std::vector<double> values(entries.size());
  std::transform(entries.begin(), entries.end(), values.begin(), property);
  if (std::count(values.begin(), values.end(), values[0]) == static_cast<long>(values.size()))
    return values[0];
  if (!by_depth)
    return interpolate(keys, values);
  return [depth = depth, of_depth = interpolate(keys, values)](double x) {
    return of_depth(depth(x));
  };
}

} // namespace ostrovsky::internal
