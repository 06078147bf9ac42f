#include "formats/grids/axis.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/units.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Kind = GridAxis::Kind;

/// Of a grid that has one node, in degrees.
constexpr double lone_spacing = 0.5;

bool says(const std::string &title, Kind kind) {
  const std::vector<std::string> words = words_of(title);
  if (words.empty() || words.size() > 3)
    return false;
  const auto has = [&](std::initializer_list<std::string_view> names) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string &word) { return is_one_of(word, names); });
  };
  if (kind == Kind::depth)
    return has({"depth", "deptht", "depthu", "depthv", "lev", "level", "z", "zax", "zlev", "zt",
                "pres", "pressure"});
  return kind == Kind::longitude ? has({"lon", "longitude", "long", "lons"})
                                 : has({"lat", "latitude", "lats"});
}

/// GMT and GDAL write x and y, perhaps with nothing else.
bool is_plain_axis(const NetcdfFile &file, const NetcdfFile::Variable &variable, Kind kind) {
  const std::string unit = fold(file.attribute(variable, "units"));
  const char *letter = kind == Kind::longitude ? "x" : "y";
  if (variable.dimensions.size() != 1 ||
      !(unit.empty() || is_one_of(unit, {"degrees", "degree", "deg"})) ||
      (fold(variable.name) != letter && fold(file.attribute(variable, "axis")) != letter))
    return false;
  const Extent extent(file.numbers(variable));
  return std::max(-extent.least, extent.most) <= (kind == Kind::longitude ? 400 : 90.01);
}

} // namespace

bool GridAxis::is_of_kind(const NetcdfFile &file, const NetcdfFile::Variable &variable, Kind kind) {
  const std::string unit = fold(file.attribute(variable, "units"));
  const std::string standard = fold(file.attribute(variable, "standard_name"));
  const std::string description = fold(file.attribute(variable, "long_name"));
  const bool is_named =
      says(standard, kind) || says(description, kind) || says(fold(variable.name), kind);
  if (!variable.is_number || starts_with(standard, "grid_") ||
      starts_with(standard, "projection") || contains(description, "rotated"))
    return false;
  if (kind == Kind::depth)
    return is_named || fold(file.attribute(variable, "axis")) == "z" ||
           !file.attribute(variable, "positive").empty();
  if (starts_with(unit, "degree") && !is_one_of(unit, {"degree", "degrees"}))
    return kind == Kind::longitude
               ? contains(unit, "east") ||
                     is_one_of(unit, {"degree_e", "degrees_e", "degreee", "degreese"})
               : contains(unit, "north") ||
                     is_one_of(unit, {"degree_n", "degrees_n", "degreen", "degreesn"});
  return (is_named && !unit_factor(unit, "m")) || is_plain_axis(file, variable, kind);
}

std::optional<GridAxis> GridAxis::find(const NetcdfFile &file, const NetcdfFile::Variable &owner,
                                       Kind kind) {
  for (const bool as_coordinate : {true, false})
    for (const NetcdfFile::Variable &variable : file.variables())
      for (std::size_t i = 0; i < owner.dimensions.size(); ++i)
        if (variable.dimensions == std::vector{owner.dimensions[i]} && variable.size() > 0 &&
            (variable.name == owner.dimensions[i].name) == as_coordinate &&
            is_of_kind(file, variable, kind)) {
          GridAxis axis(file, variable, kind);
          axis.dimension = i;
          return axis;
        }
  return std::nullopt;
}

GridAxis::GridAxis(const NetcdfFile &file, const NetcdfFile::Variable &variable, Kind kind)
    : kind(kind) {
  std::vector<double> given = file.numbers(variable);
  double factor = 1;
  if (kind == Kind::depth) {
    const std::string unit = file.attribute(variable, "units");
    constexpr double metres_per_decibar = 0.992;
    const std::string standard = fold(file.attribute(variable, "standard_name"));
    const auto of_pressure = unit_factor(unit, "dbar");
    const auto metres = unit.empty()  ? std::optional(1.0)
                        : of_pressure ? std::optional(*of_pressure * metres_per_decibar)
                                      : unit_factor(unit, "m");
    require(metres && !contains(standard, "coordinate") && !contains(standard, "number"),
            "{}: The levels of {} are not depths. Interpolate the grid to fixed depths first.",
            file.name, quote(variable.name));
    factor = median(given) < 0 ? -*metres : *metres;
  }
  std::vector<std::pair<double, std::size_t>> nodes;
  for (std::size_t i = 0; i < given.size(); ++i)
    if (!std::isnan(given[i]))
      nodes.emplace_back(kind == Kind::longitude ? given[i] - 360 * std::floor(given[i] / 360)
                                                 : factor * given[i] + 0.0,
                         i);
  std::sort(nodes.begin(), nodes.end());
  for (const auto &[value, index] : nodes)
    if (values.empty() ||
        value - values.back() > 1e-7) { // A global grid may have its first column twice.
      values.push_back(value);
      indices.push_back(index);
    }
  require(!values.empty() && 2 * values.size() > given.size() &&
              std::isfinite(values.back() - values.front()),
          "{}: The axis {} has missing or repeated values.", file.name, quote(variable.name));
  if (kind == Kind::longitude)
    open_circle();
}

/// Starts after the widest gap, if that is the outside of a regional grid.
void GridAxis::open_circle() {
  long first = 0;
  double widest = values.front() + 360 - values.back();
  double second = 0;
  for (long i = 1; i < size(); ++i) {
    const double gap = values[i] - values[i - 1];
    second = std::max(second, std::min(gap, widest));
    first = gap > widest ? i : first;
    widest = std::max(widest, gap);
  }
  is_cyclic = widest < 1.5 * second;
  for (long i = 0; i < first; ++i)
    values[i] += 360;
  std::rotate(values.begin(), values.begin() + first, values.end());
  std::rotate(indices.begin(), indices.begin() + first, indices.end());
  if (values.front() >= 180)
    for (double &value : values)
      value -= 360;
}

double GridAxis::spacing() const {
  return size() > 1 ? (values.back() - values.front()) / double(size() - 1) : lone_spacing;
}

std::optional<double> GridAxis::locate(double value, double near) const {
  const double margin = is_cyclic ? 0 : 0.5001 * spacing();
  if (kind == Kind::longitude)
    value -= 360 * std::floor((value - values.front() + margin) / 360);
  if (!is_cyclic && !(value >= values.front() - margin && value <= values.back() + margin))
    return std::nullopt;
  if (!is_cyclic && (value <= values.front() || value >= values.back()))
    return value <= values.front() ? 0.0 : double(size() - 1);
  const long node =
      std::max<long>(std::upper_bound(values.begin(), values.end(), value) - values.begin() - 1, 0);
  const double next = node + 1 < size() ? values[node + 1] : values.front() + 360;
  const double position = double(node) + (value - values[node]) / (next - values[node]);
  return is_cyclic ? position - double(size()) * std::round((position - near) / double(size()))
                   : position;
}

std::optional<std::size_t> GridAxis::index_in_file(long node) const {
  if (is_cyclic)
    return indices[(node % size() + size()) % size()];
  return node >= 0 && node < size() ? std::optional(indices[node]) : std::nullopt;
}

} // namespace ostrovsky::internal
