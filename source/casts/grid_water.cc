#include "casts/grid_water.h"

#include "base/interpolant.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "casts/series.h"
#include "formats/grids/field.h"
#include "formats/units.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Variable = NetcdfFile::Variable;
using Words = std::initializer_list<std::string_view>;

/// By its whole name, the first in the list being the best; or else by its standard name.
std::optional<Variable> find_field(const NetcdfFile &file, Words names, Words standard_names) {
  const std::vector<Variable> fields = grid_variables(file, true);
  for (const std::string_view name : names)
    for (const Variable &field : fields)
      if (fold(field.name) == name)
        return field;
  std::vector<Variable> found;
  std::vector<std::string> titles;
  for (const Variable &field : fields)
    if (is_one_of(fold(file.attribute(field, "standard_name")), standard_names)) {
      found.push_back(field);
      titles.push_back(quote(field.name));
    }
  require(found.size() <= 1, "{}: Cannot tell which of {} to take. Keep one of them.", file.name,
          join(titles));
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::string list_fields(const NetcdfFile &file) {
  std::vector<std::string> names;
  for (const Variable &field : grid_variables(file, true))
    names.push_back(quote(field.name));
  return names.empty() ? "It has no field over longitude, latitude and depth."
                       : "Over depth it has " + join(names) + ".";
}

std::optional<Variable> find_salinity(const NetcdfFile &file) {
  return find_field(
      file, {"so", "salinity", "s_an", "vosaline", "salt", "psal", "sal", "saln", "s_mn", "s"},
      {"sea_water_salinity", "sea_water_practical_salinity", "sea_water_absolute_salinity"});
}

/// The standard name outranks the others. Conservative temperature is potential to 0.1 °C or so.
bool is_potential(const NetcdfFile &file, const Variable &variable) {
  const std::string standard = fold(file.attribute(variable, "standard_name"));
  const std::string text = contains(standard, "temperature")
                               ? standard
                               : fold(variable.name + " " + file.attribute(variable, "long_name"));
  return contains(text, "pot") || contains(text, "conservative") || contains(text, "theta") ||
         contains(text, "votemper");
}

/// In the program's units, by the rules for a column of a cast.
std::vector<double> converted(const GridField &field, const std::vector<double> &values, Role role,
                              const Place &place) {
  const NetcdfFile &file = field.file;
  Sheet sheet{file.name, {}, {{0, {}}}, {}};
  sheet.columns.push_back({name_of(role),
                           file.attribute(field.variable, "units"),
                           {file.attribute(field.variable, "standard_name")},
                           values,
                           {}});
  const Series series = read_series(sheet, {{role}, 0});
  for (std::size_t i = 0; i < values.size(); ++i)
    require(series.is_possible(i),
            "{}: {} is {:.6g} at {}, which is no {} of water. Does the file mark land with a "
            "_FillValue?",
            file.name, quote(field.variable.name), values[i], describe(place), name_of(role));
  return series.values;
}

void require_water(const GridField &field, const GridField::Profile &profile, const Place &place) {
  require(profile.depths.size() >= 2,
          "{}: There is land at {} and all around it: {} has no values there.", field.file.name,
          describe(place), quote(field.variable.name));
}

} // namespace

struct GridWater::Fields {
  std::unique_ptr<NetcdfFile> salinity_file;
  std::optional<GridField> temperature, salinity;
};

GridWater::GridWater(const NetcdfFile &file, const std::optional<Input> &salinity_input,
                     CastOptions options, Remarks &remarks)
    : options(std::move(options)), fields(std::make_unique<Fields>()) {
  const CastOptions &given = this->options;
  check_options(given);
  require(given.columns.empty() && given.station.empty(),
          "{} is a grid, which has no columns or stations to choose.", file.name);
  const auto temperature =
      find_field(file,
                 {"thetao", "water_temp", "t_an", "votemper", "temperature", "temp", "theta", "to",
                  "pottmp", "ptemp", "bigthetao", "t_mn", "t"},
                 {"sea_water_temperature", "sea_water_potential_temperature",
                  "sea_water_conservative_temperature"});
  require(temperature.has_value(), "{} has no temperature. {}", file.name, list_fields(file));
  fields->temperature.emplace(file, *temperature, given.time);

  if (salinity_input) {
    fields->salinity_file = salinity_input->netcdf();
    require_for("Ocean/Salinity file", fields->salinity_file && is_grid(*fields->salinity_file),
                "{} is missing, or is no NetCDF grid.", salinity_input->name);
  }
  const NetcdfFile &salty = salinity_input ? *fields->salinity_file : file;
  if (const auto salinity = find_salinity(salty))
    fields->salinity.emplace(salty, *salinity, given.time);
  require(fields->salinity || (given.salinity && !salinity_input),
          "{} has no salinity. {} Give a second grid as --salinity-file (Ocean/Salinity file), or "
          "a number as --salinity (Ocean/Salinity).",
          salty.name, list_fields(salty));
  if (fields->salinity && given.salinity)
    remarks.warnings.push_back(salty.name +
                               " has a salinity of its own, so the given salinity has no effect.");
  remarks.notes.push_back(fmt::format(
      "{}: Took {} temperature from {}{}.", file.name,
      is_potential(file, *temperature) ? "potential" : "in-situ",
      fields->temperature->description(),
      fields->salinity ? ", and salinity from " + quote(fields->salinity->variable.name) : ""));
}

GridWater::~GridWater() = default;

double GridWater::cell_size(const Place &place) const {
  return fields->temperature->cell_sides(place).second;
}

std::vector<GridCast> GridWater::casts_at(const std::vector<Place> &places) const {
  const GridField &heat = *fields->temperature;
  const std::vector<GridField::Profile> temperatures = heat.profiles_at(places);
  const std::vector<GridField::Profile> salinities =
      fields->salinity ? fields->salinity->profiles_at(places) : temperatures;
  std::vector<GridCast> casts;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::vector<double> &depths = temperatures[i].depths;
    require_water(heat, temperatures[i], places[i]);
    const std::vector<double> degrees =
        converted(heat, temperatures[i].values, Role::temperature, places[i]);
    std::vector<double> salt(depths.size(), options.salinity.value_or(0));
    if (fields->salinity) {
      require_water(*fields->salinity, salinities[i], places[i]);
      salt = converted(*fields->salinity, salinities[i].values, Role::salinity, places[i]);
      require(Extent(salt).least > 0 || Extent(salt).most < 5,
              "{}: The salinity at {} drops to zero. Does the file mark land with a _FillValue?",
              heat.file.name, describe(places[i]));
    }
    const std::size_t own = temperatures[i].own_levels;
    Cast cast{fmt::format("{} at {}", heat.file.name, describe(places[i])),
              {},
              false,
              false,
              is_potential(heat.file, heat.variable),
              places[i].latitude};
    for (std::size_t level = 0; level < depths.size(); ++level)
      if (depths[level] >= options.top.value_or(0) &&
          depths[level] <= 1.001 * salinities[i].depths.back())
        cast.samples.push_back({depths[level], 0, degrees[level],
                                linear_at(salinities[i].depths, salt, depths[level])});
    casts.push_back({std::move(cast), own == 0 ? 0 : depths[own - 1]});
  }
  return casts;
}

std::vector<double> stations_between(double left, double right, double cell_size) {
  const int parts =
      static_cast<int>(std::clamp(std::ceil(2 * (right - left) / cell_size), 2.0, 400.0));
  std::vector<double> x;
  for (int i = 0; i <= parts; ++i)
    x.push_back(i == parts ? right : left + (right - left) * i / parts);
  return x;
}

std::vector<std::pair<double, Current>> read_grid_currents(const NetcdfFile &file,
                                                           const Track &track, double left,
                                                           double right, const std::string &time,
                                                           Remarks &remarks) {
  const auto east = find_field(file, {"uo", "water_u", "vozocrtx", "u", "uvel", "ucur"},
                               {"eastward_sea_water_velocity", "sea_water_x_velocity"});
  const auto north = find_field(file, {"vo", "water_v", "vomecrty", "v", "vvel", "vcur"},
                                {"northward_sea_water_velocity", "sea_water_y_velocity"});
  require(east && north, "{} has no eastward and northward velocity. {}", file.name,
          list_fields(file));
  const std::array<GridField, 2> components{GridField(file, *east, time),
                                            GridField(file, *north, time)};
  const std::vector<double> x =
      stations_between(left, right, components[0].cell_sides(track.places[0]).second);
  std::vector<Place> places(x.size());
  std::transform(x.begin(), x.end(), places.begin(), [&](double at) { return track.place_at(at); });
  std::array<std::vector<GridField::Profile>, 2> profiles;
  std::array<double, 2> factors{};
  for (int k = 0; k < 2; ++k) {
    profiles[k] = components[k].profiles_at(places);
    factors[k] = factor_of_column(file.name, "velocity",
                                  file.attribute(components[k].variable, "units"), "m/s");
  }
  std::vector<std::pair<double, Current>> currents;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double heading = track.heading_at(x[i]);
    std::vector<double> along(profiles[0][i].depths.size());
    for (int k = 0; k < 2; ++k) {
      require_water(components[k], profiles[k][i], places[i]);
      for (std::size_t level = 0; level < along.size(); ++level)
        along[level] +=
            factors[k] * (k == 0 ? std::sin(heading) : std::cos(heading)) *
            linear_at(profiles[k][i].depths, profiles[k][i].values, profiles[0][i].depths[level]);
    }
    currents.emplace_back(x[i], tabulated_current(profiles[0][i].depths, std::move(along)));
  }
  remarks.notes.push_back(fmt::format("{}: Took the current from {} and {}.", file.name,
                                      quote(east->name), components[1].description()));
  return currents;
}

} // namespace ostrovsky::internal
