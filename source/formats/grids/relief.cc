#include "formats/grids/relief.h"

#include "base/numbers.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/grids/field.h"
#include "formats/units.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Variable = NetcdfFile::Variable;

/// The higher, the surer it is the relief; negative for what stands beside one.
int rank_as_relief(const NetcdfFile &file, const Variable &variable) {
  const std::string name = fold(variable.name);
  for (const std::string &word : words_of(name))
    if (is_one_of(word, {"min", "max", "std", "stdev", "count", "tid", "sid", "mask", "flag",
                         "error", "lev", "index", "lon", "lat", "longitude", "latitude"}))
      return -1;
  const std::string standard = fold(file.attribute(variable, "standard_name"));
  if (contains(standard, "sea_surface_height") || contains(standard, "sea_water") ||
      contains(standard, "mixed_layer") || contains(standard, "sea_ice"))
    return -1;
  if (is_one_of(name, {"elevation", "z", "band1", "rose", "topo", "topography", "bathymetry",
                       "bathy", "depth", "deptho", "height", "altitude", "bed", "h"}))
    return 2;
  return starts_with(standard, "sea_floor_depth") || starts_with(standard, "height") ||
                 contains(standard, "altitude")
             ? 1
             : 0;
}

Variable find_relief(const NetcdfFile &file) {
  std::vector<Variable> best;
  std::vector<std::string> names;
  int best_rank = 0;
  for (const Variable &variable :
       is_grid(file) ? grid_variables(file, false) : std::vector<Variable>()) {
    const int rank = rank_as_relief(file, variable);
    names.push_back(quote(variable.name));
    if (rank > best_rank)
      best.clear();
    if (rank >= best_rank)
      best.push_back(variable);
    best_rank = std::max(rank, best_rank);
  }
  require(!names.empty(),
          "{} has no height or depth over axes of longitude and latitude. A curvilinear or "
          "projected grid must be interpolated to those first.",
          file.name);
  require(best.size() == 1, "{}: Cannot tell which of {} is the sea bed. Name it 'elevation'.",
          file.name, join(names));
  return best[0];
}

/// What turns the values into metres downwards.
double factor_to_depth(const GridField &field, const std::vector<double> &values,
                       Remarks &remarks) {
  const NetcdfFile &file = field.file;
  const std::string unit = file.attribute(field.variable, "units");
  const std::optional<double> metres = names_no_unit(unit) ? 1 : unit_factor(unit, "m");
  require(metres.has_value(), "{}: {} is in {}, which is no length.", file.name,
          quote(field.variable.name), quote(unit));
  const Extent extent(values);
  if (names_no_unit(unit) && std::max(-extent.least, extent.most) < 11)
    remarks.warnings.push_back(fmt::format("{}: {} has no unit, and was taken as metres. Its "
                                           "values are small enough to be kilometres.",
                                           file.name, quote(field.variable.name)));

  const bool says_down =
      starts_with(fold(file.attribute(field.variable, "standard_name")), "sea_floor_depth") ||
      fold(file.attribute(field.variable, "positive")) == "down";
  if (says_down && extent.most < 0) {
    remarks.warnings.push_back(
        fmt::format("{}: {} calls itself a depth, but is negative all along the track. Took it as "
                    "a height; else the track is on land.",
                    file.name, quote(field.variable.name)));
    return -*metres;
  }
  const std::string name = fold(field.variable.name);
  const bool may_be_down = (contains(name, "depth") || starts_with(name, "bathy") || name == "h") &&
                           fold(file.attribute(field.variable, "positive")) != "up";
  return says_down || (may_be_down && extent.least >= 0) ? *metres : -*metres;
}

ReliefMap read_map(const Input &input, const Track &track, double to_depth) {
  constexpr int side = 160;
  Extent east;
  Extent north;
  for (int i = 0; i <= side; ++i) {
    const Place place = track.place_at(track.length() * i / side);
    east.include(place.longitude);
    north.include(place.latitude);
  }
  const double narrowing = std::max(std::cos((north.least + north.most) / 2 * pi / 180), 0.05);
  const double reach = 0.75 * std::max(east.span() * narrowing, north.span());
  ReliefMap map;
  for (int i = 0; i <= side; ++i) {
    const double offset = reach * (2.0 * i / side - 1);
    map.longitudes.push_back((east.least + east.most) / 2 + offset / narrowing);
    map.latitudes.push_back((north.least + north.most) / 2 + offset);
  }
  const std::unique_ptr<NetcdfFile> file = input.netcdf();
  require(file != nullptr, "{} is gone.", input.name);
  const GridField field(*file, find_relief(*file), "");
  // Of a fine grid, single rows are far less to read than the whole square.
  const bool by_rows = track.length() > 2000 * field.cell_sides(track.places[0]).second;
  std::vector<Place> places;
  for (const double latitude : map.latitudes) {
    for (const double longitude : map.longitudes)
      places.push_back({longitude, latitude});
    if (!by_rows && latitude < map.latitudes.back())
      continue;
    for (const double value : field.values_at(places))
      map.heights.push_back(-to_depth * value);
    places.clear();
  }
  return map;
}

} // namespace

GriddedBottom read_relief(const Input &input, const Track &track, const Domain &domain,
                          Remarks &remarks) {
  const std::unique_ptr<NetcdfFile> file = input.netcdf();
  const GridField field(*file, find_relief(*file), "");
  const auto [longer, shorter] = field.cell_sides(track.places[0]);
  const int parts =
      16 * static_cast<int>(std::clamp(std::ceil(domain.length() / shorter / 2), 16.0, 8192.0));
  Curve curve;
  curve.file_name = file->name;
  std::vector<Place> places;
  for (int i = 0; i <= parts; ++i) {
    curve.x.push_back(i == parts ? domain.right : domain.left + domain.length() * i / parts);
    places.push_back(track.place_at(curve.x.back()));
    field.require_inside(places.back());
  }
  curve.y = field.values_at(places);
  const double to_depth = factor_to_depth(field, curve.y, remarks);
  for (std::size_t i = 0; i < places.size(); ++i) {
    curve.y[i] *= to_depth;
    require(curve.y[i] > 0, "{}: The track meets {} at {}, {:.4g} km along it. {}", file->name,
            std::isnan(curve.y[i]) ? "land, or a gap in the grid," : "land", describe(places[i]),
            curve.x[i] / 1000,
            i == 0 ? "Start it at sea; the longitude comes first."
                   : "End it before that, or lead it around.");
    require(curve.y[i] < 11'100, "{}: The depth at {} is {:.6g} m, which no ocean has.", file->name,
            describe(places[i]), curve.y[i]);
  }
  remarks.notes.push_back(fmt::format("{}: Took the bottom from {}, in cells of {:.0f} m.",
                                      file->name, field.description(), longer));
  if (domain.length() < 2 * shorter)
    remarks.warnings.push_back(file->name + ": The track is shorter than two cells of the grid, "
                                            "which cannot show its bottom. Use a finer grid.");
  return {std::move(curve), longer,
          [input, track, to_depth] { return read_map(input, track, to_depth); }};
}

} // namespace ostrovsky::internal
