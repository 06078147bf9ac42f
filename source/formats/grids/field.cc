#include "formats/grids/field.h"

#include "base/numbers.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/table_cell.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Kind = GridAxis::Kind;
using Variable = NetcdfFile::Variable;

/// Of one read. Fewer and larger reads are faster, because each unpacks whole chunks of the file.
constexpr double most_values = 8e6;

/// How many nodes away water is looked for, below the last wet level.
constexpr long search_radius = 4;

/// A node with less of the weight than this is not one that the place lies between.
constexpr double least_weight = 1e-3;

/// The runs of nodes that are neighbours in the file too, each from its first to its last.
std::vector<std::pair<long, long>> runs_of(const GridAxis &axis, long first, long last) {
  std::vector<std::pair<long, long>> runs;
  for (long node = first; node <= last; ++node) {
    const auto index = axis.index_in_file(node);
    if (!index)
      continue;
    if (!runs.empty() &&
        std::abs(long(*index) - long(*axis.index_in_file(runs.back().second))) == 1)
      runs.back().second = node;
    else
      runs.emplace_back(node, node);
  }
  return runs;
}

double hat(double distance) {
  return std::max(0.0, 1 - std::abs(distance));
}

/// The dimension of a variable that has an axis of this kind.
std::optional<std::size_t> dimension_of(const NetcdfFile &file, const std::vector<Variable> &all,
                                        const Variable &owner, Kind kind) {
  for (std::size_t i = 0; i < owner.dimensions.size(); ++i)
    for (const Variable &variable : all)
      if (variable.dimensions == std::vector{owner.dimensions[i]} &&
          GridAxis::is_of_kind(file, variable, kind))
        return i;
  return std::nullopt;
}

} // namespace

std::vector<Variable> grid_variables(const NetcdfFile &file, bool with_depth) {
  const std::vector<Variable> all = file.variables();
  std::vector<Variable> fields;
  for (const Variable &variable : all) {
    if (!variable.is_number || variable.dimensions.size() < 2 || variable.size() == 0)
      continue;
    const auto east = dimension_of(file, all, variable, Kind::longitude);
    const auto north = dimension_of(file, all, variable, Kind::latitude);
    if (!east || !north || *east == *north)
      continue;
    const auto down = dimension_of(file, all, variable, Kind::depth);
    if (with_depth ==
        (down && down != east && down != north && variable.dimensions[*down].size > 1))
      fields.push_back(variable);
  }
  return fields;
}

bool is_grid(const NetcdfFile &file) {
  const std::vector<Variable> all = file.variables();
  for (const Variable &variable : all)
    if (variable.dimensions.size() == 2 && variable.dimensions[0].size > 1 &&
        variable.dimensions[1].size > 2 && GridAxis::is_of_kind(file, variable, Kind::longitude) &&
        !contains(fold(variable.name), "b"))
      // A glider or a ship has a position for each sample too, but no field above them.
      for (const Variable &field : all)
        require(field.dimensions.size() < 3 || !(field.dimensions.back() == variable.dimensions[1]),
                "{} is a curvilinear grid: {} changes along two dimensions. Interpolate it to "
                "longitudes and latitudes first.",
                file.name, quote(variable.name));
  for (const bool with_depth : {false, true})
    for (const Variable &field : grid_variables(file, with_depth))
      for (const Kind kind : {Kind::longitude, Kind::latitude})
        if (field.dimensions[*dimension_of(file, all, field, kind)].size > 1)
          return true;
  return false;
}

/// A rectangle of nodes, with all their levels.
struct GridField::Patch {
  double &at(long column, long row, long level) {
    return values[((row - first_row) * columns + column - first_column) * levels + level];
  }
  double at(long column, long row, long level) const {
    return values[((row - first_row) * columns + column - first_column) * levels + level];
  }

  long first_column, first_row, columns, rows, levels;
  std::vector<double> values;
};

GridField::GridField(const NetcdfFile &file, Variable variable, const std::string &time)
    : file(file), variable(std::move(variable)),
      longitude(GridAxis::find(file, this->variable, Kind::longitude).value()),
      latitude(GridAxis::find(file, this->variable, Kind::latitude).value()) {
  if (this->variable.dimensions.size() > 2)
    depth = GridAxis::find(file, this->variable, Kind::depth);
  // A depth along the latitude, say, is that of the sea bed.
  if (depth && (depth->dimension == longitude.dimension || depth->dimension == latitude.dimension))
    depth.reset();
  require(longitude.dimension != latitude.dimension,
          "{}: {} is no grid, as its longitude and latitude have one dimension.", file.name,
          quote(this->variable.name));
  choose_time(time);
}

void GridField::choose_time(const std::string &time) {
  for (std::size_t i = 0; i < variable.dimensions.size(); ++i)
    if (i != longitude.dimension && i != latitude.dimension && !(depth && i == depth->dimension) &&
        variable.dimensions[i].size > 1) {
      require(!time_dimension,
              "{}: {} has more dimensions than longitude, latitude, depth and time.", file.name,
              quote(variable.name));
      time_dimension = i;
    }
  const std::size_t times = time_dimension ? variable.dimensions[*time_dimension].size : 1;
  if (fold(time) == "mean") {
    time_count = times;
    return;
  }
  const auto number = parse_number(time.empty() ? "1" : trim(time));
  require_for("Ocean/Time index",
              number && number->value >= 1 && number->value <= double(times) &&
                  number->value == std::round(number->value),
              "{} has the times 1 to {}, and 'mean', but not {}.", file.name, times, quote(time));
  first_time = std::size_t(number->value) - 1;
}

std::string GridField::description() const {
  if (!time_dimension)
    return quote(variable.name);
  return fmt::format("{} at {} of {} times", quote(variable.name),
                     time_count > 1 ? "the mean" : fmt::format("number {}", first_time + 1),
                     variable.dimensions[*time_dimension].size);
}

std::pair<double, double> GridField::cell_sides(const Place &place) const {
  constexpr double metres_per_degree = 111'200;
  const double east =
      metres_per_degree * longitude.spacing() * std::max(std::cos(place.latitude * pi / 180), 0.05);
  const double north = metres_per_degree * latitude.spacing();
  return {std::max(east, north), std::min(east, north)};
}

void GridField::require_inside(const Place &place) const {
  require(longitude.locate(place.longitude) && latitude.locate(place.latitude),
          "The place {} is outside {}, which covers the longitudes {:.6g} to {:.6g} and the "
          "latitudes {:.6g} to {:.6g}.{}",
          describe(place), file.name, longitude.values.front(), longitude.values.back(),
          latitude.values.front(), latitude.values.back(),
          longitude.locate(place.latitude) && latitude.locate(place.longitude)
              ? " The longitude comes first."
              : "");
}

void GridField::read_block(Patch &patch, std::pair<long, long> columns,
                           std::pair<long, long> rows) const {
  const std::size_t rank = variable.dimensions.size();
  std::vector<std::size_t> start(rank, 0);
  std::vector<std::size_t> count(rank, 1);
  for (const auto &[axis, run] : {std::pair{&longitude, columns}, {&latitude, rows}}) {
    start[axis->dimension] =
        std::min(*axis->index_in_file(run.first), *axis->index_in_file(run.second));
    count[axis->dimension] = run.second - run.first + 1;
  }
  if (depth)
    count[depth->dimension] = variable.dimensions[depth->dimension].size;
  std::vector<std::size_t> strides(rank, 1);
  for (std::size_t i = rank - 1; i > 0; --i)
    strides[i - 1] = strides[i] * count[i];
  const auto offset = [&](const GridAxis &axis, long node) {
    return (*axis.index_in_file(node) - start[axis.dimension]) * strides[axis.dimension];
  };
  for (std::size_t time = 0; time < time_count; ++time) {
    if (time_dimension)
      start[*time_dimension] = first_time + time;
    const std::vector<double> block = file.numbers(variable, start, count);
    for (long row = rows.first; row <= rows.second; ++row)
      for (long column = columns.first; column <= columns.second; ++column) {
        const std::size_t node = offset(latitude, row) + offset(longitude, column);
        for (long level = 0; level < patch.levels; ++level) {
          double &value = patch.at(column, row, level);
          value = (time == 0 ? 0 : value) +
                  block[node + (depth ? offset(*depth, level) : 0)] / double(time_count);
        }
      }
  }
}

void GridField::visit_range(const Position *first, const Position *last, long margin,
                            const Visit &visit) const {
  Extent columns;
  Extent rows;
  for (const Position *position = first; position != last; ++position) {
    columns.include(std::floor(position->column));
    rows.include(std::floor(position->row));
  }
  Patch patch{long(columns.least) - margin,
              long(rows.least) - margin,
              long(columns.span()) + 2 + 2 * margin,
              long(rows.span()) + 2 + 2 * margin,
              depth ? depth->size() : 1,
              {}};
  const double size = double(patch.columns) * double(patch.rows) * double(patch.levels);
  if (size > most_values && last - first > 1) {
    const Position *middle = first + (last - first) / 2;
    visit_range(first, middle, margin, visit);
    visit_range(middle, last, margin, visit);
    return;
  }
  require(size <= most_values, "{} has too many levels.", file.name);
  patch.values.assign(static_cast<std::size_t>(size), NAN);
  for (const auto &across :
       runs_of(longitude, patch.first_column, patch.first_column + patch.columns - 1))
    for (const auto &up : runs_of(latitude, patch.first_row, patch.first_row + patch.rows - 1))
      read_block(patch, across, up);
  for (const Position *position = first; position != last; ++position)
    visit(patch, *position);
}

void GridField::visit_places(const std::vector<Place> &places, long margin,
                             const Visit &visit) const {
  std::vector<Position> positions;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto column =
        longitude.locate(places[i].longitude, positions.empty() ? 0 : positions.back().column);
    if (const auto row = latitude.locate(places[i].latitude); row && column)
      positions.push_back({*column, *row, i});
  }
  if (!positions.empty())
    visit_range(positions.data(), positions.data() + positions.size(), margin, visit);
}

std::vector<double> GridField::values_at(const std::vector<Place> &places) const {
  std::vector<double> values(places.size(), NAN);
  visit_places(places, 0, [&](const Patch &patch, const Position &position) {
    double sum = 0;
    double weights = 0;
    for (const double row : {std::floor(position.row), std::floor(position.row) + 1})
      for (const double column : {std::floor(position.column), std::floor(position.column) + 1})
        if (const double value = patch.at(long(column), long(row), 0); !std::isnan(value)) {
          const double weight = hat(column - position.column) * hat(row - position.row);
          sum += weight * value;
          weights += weight;
        }
    values[position.place] = weights >= 0.5 ? sum / weights : NAN;
  });
  return values;
}

/// It averages the changes from level to level. To average the values would make a step wherever a
/// node runs dry.
GridField::Profile GridField::profile_in(const Patch &patch, const Position &position) const {
  const auto near_column = static_cast<long>(std::floor(position.column));
  const auto near_row = static_cast<long>(std::floor(position.row));
  Profile profile;
  for (long level = 0, above = -1; level < patch.levels; ++level) {
    double sum = 0;
    double weights = 0;
    for (long row = near_row - search_radius; row <= near_row + 1 + search_radius; ++row)
      for (long column = near_column - search_radius; column <= near_column + 1 + search_radius;
           ++column) {
        const double change =
            patch.at(column, row, level) - (above < 0 ? 0 : patch.at(column, row, above));
        if (std::isnan(change))
          continue;
        const double east = double(column) - position.column;
        const double north = double(row) - position.row;
        const double weight =
            hat(east) * hat(north) + 1e-6 / square(1 + square(east) + square(north));
        sum += weight * change;
        weights += weight;
      }
    if (weights == 0 || depth->values[level] < 0)
      continue;
    profile.depths.push_back(depth->values[level]);
    profile.values.push_back(sum / weights + (above < 0 ? 0 : profile.values.back()));
    profile.own_levels = weights > least_weight ? profile.depths.size() : profile.own_levels;
    above = level;
  }
  return profile;
}

std::vector<GridField::Profile> GridField::profiles_at(const std::vector<Place> &places) const {
  for (const Place &place : places)
    require_inside(place);
  std::vector<Profile> profiles(places.size());
  visit_places(places, search_radius, [&](const Patch &patch, const Position &position) {
    profiles[position.place] = profile_in(patch, position);
  });
  return profiles;
}

} // namespace ostrovsky::internal
