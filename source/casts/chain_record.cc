#include "casts/chain_record.h"

#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "casts/chain.h"
#include "casts/names.h"
#include "formats/grids/axis.h"
#include "formats/time_axis.h"
#include "formats/units.h"
#include "ocean/chain_fit.h"
#include "ocean/seawater.h"

#include <algorithm>
#include <map>

namespace ostrovsky::internal {

namespace {

using Variable = NetcdfFile::Variable;

/// Below this part of the variance, the record is mostly something else than this mode.
constexpr double least_explained = 0.7;

ChainRecord readings_of(const Table &table, const Chain &chain, double bottom, Remarks &remarks) {
  ChainRecord record;
  for (const Chain::Sensor &sensor : chain.sensors) {
    require(sensor.depth <= 1.02 * bottom,
            "{} has a sensor at {:g} m, but the water at the left end is {:.4g} m deep.",
            table.file_name, sensor.depth, bottom);
    std::vector<double> values = read_column(table, sensor.column);
    blank_out_flags(values);
    if (2 * count_numbers(values) < values.size() ||
        (!record.depths.empty() && sensor.depth == record.depths.back())) {
      remarks.notes.push_back(
          fmt::format("{}: Left out {}, which is mostly empty or repeats a depth.", table.file_name,
                      quote(table.header[sensor.column].title)));
      continue;
    }
    record.depths.push_back(sensor.depth);
    record.readings.push_back(std::move(values));
  }
  require(record.depths.size() >= 3, "{} has fewer than three sensors that work.", table.file_name);
  require(std::any_of(record.readings.begin(), record.readings.end(),
                      [](auto &values) { return Extent(values).span() > 0; }),
          "{}: No reading ever changes.", table.file_name);
  return record;
}

std::function<double(double)> temperature_of(const Cast &cast) {
  std::map<double, double> by_depth;
  for (const Cast::Sample &sample : cast.samples)
    by_depth[cast.levels_are_pressures
                 ? seawater::depth_at(sample.level, cast.latitude.value_or(45))
                 : sample.level] = sample.temperature;
  std::vector<double> depths;
  std::vector<double> values;
  for (const auto &[depth, value] : by_depth) {
    depths.push_back(depth);
    values.push_back(value);
  }
  return [depths, values](double depth) { return linear_at(depths, values, depth); };
}

void report(const std::string &name, const ChainFit &fit, const ChainRecord &record,
            Remarks &remarks) {
  const Extent extent(fit.amplitudes);
  const double mean = mean_of(fit.amplitudes);
  remarks.notes.push_back(
      fmt::format("{}: Fitted the mode to a chain of {} sensors from {:g} to {:g} m. It explains "
                  "{:.1f} % of the variance. u goes from {:.3g} to {:.3g} m about {}.",
                  name, record.depths.size(), record.depths.front(), record.depths.back(),
                  100 * std::max(fit.explained, 0.0), extent.least, extent.most,
                  fit.rests_on_cast ? "the cast" : "the chain's mean, which is not the cast"));
  if (!(fit.explained >= least_explained))
    remarks.warnings.push_back(
        fmt::format("{}: The mode explains only {:.0f} % of the variance. The rest is other modes, "
                    "other water or faulty sensors, and the fitted forcing is in doubt.",
                    name, 100 * std::max(fit.explained, 0.0)));
  if (fit.beyond_range > 0)
    remarks.warnings.push_back(fmt::format("{}: At {} times the readings need a larger wave than "
                                           "the mode can have. u was cut off there.",
                                           name, fit.beyond_range));
  if (fit.rests_on_cast && std::abs(mean) > 0.4 * extent.span() &&
      std::abs(fit.amplitudes[0]) > 0.1 * std::abs(mean))
    remarks.warnings.push_back(
        fmt::format("{}: The chain's water lies {:.3g} m {} than the cast's on average, and that "
                    "counts as a wave. Use the chain as the Cast file, with Time index = mean.",
                    name, std::abs(mean), mean > 0 ? "higher" : "lower"));
}

std::optional<Variable> find_readings(const NetcdfFile &file) {
  for (const Role role :
       {Role::temperature, Role::potential_temperature, Role::density, Role::sigma})
    for (const Variable &variable : file.variables())
      for (const std::string &title : {variable.name, file.attribute(variable, "standard_name")})
        if (const auto meaning = meaning_of(title); meaning && meaning->role == role &&
                                                    variable.is_number &&
                                                    variable.dimensions.size() >= 2)
          return variable;
  return std::nullopt;
}

/// The last, unless the names say that the file was transposed.
NetcdfFile::Dimension level_dimension(const Variable &depth) {
  for (const NetcdfFile::Dimension &dimension : depth.dimensions)
    for (const char *word : {"lev", "depth", "sensor"})
      if (contains(fold(dimension.name), word))
        return dimension;
  return depth.dimensions.back();
}

/// The place in a variable of the value with these indices, by the names of the dimensions.
std::size_t offset_in(const Variable &variable, std::map<std::string, std::size_t> &indices) {
  std::size_t offset = 0;
  for (const NetcdfFile::Dimension &dimension : variable.dimensions)
    offset = offset * dimension.size + indices[dimension.name];
  return offset;
}

} // namespace

std::optional<Curve> read_chain_record(const Table &table, const WaveWater &water, const Cast *cast,
                                       Remarks &remarks) {
  Sheet titles;
  for (const Table::Column &column : table.header)
    titles.add_column(column.title);
  const std::optional<Chain> chain = find_chain(titles);
  if (!chain)
    return std::nullopt;
  if (!chain->depths_are_certain)
    remarks.warnings.push_back(
        table.file_name +
        ": Took the numbers in the header as depths in metres. Write them as T_5m to say so.");
  const TimeAxis axis = read_time_axis(table, chain->sensors[0].column, true, remarks);
  const ChainRecord record = readings_of(table, *chain, water.depth(), remarks);
  std::vector<std::function<double(double)>> profiles{
      [&](double depth) { return water.column.density_at(depth); }};
  if (cast != nullptr && !cast->has_density && !chain->holds_density)
    profiles.push_back(temperature_of(*cast));
  const ChainFit fit = fit_chain(record, water.mode.shape, profiles);
  report(table.file_name, fit, record, remarks);
  Curve curve =
      read_curve(Table::of_columns(table.file_name, {{"t", axis.times}, {"u", fit.amplitudes}}),
                 {0, 1}, {}, remarks);
  curve.first_instant = axis.first_instant;
  return curve;
}

Table chain_table_of(const NetcdfFile &file, const std::string &mooring) {
  const std::optional<Variable> readings = find_readings(file);
  require(readings.has_value(), "{} has no temperature or density over time and depth.", file.name);
  std::optional<Variable> time;
  std::optional<Variable> depth;
  for (const Variable &variable : file.variables()) {
    if (variable.dimensions.empty() ||
        std::any_of(variable.dimensions.begin(), variable.dimensions.end(), [&](auto &dimension) {
          return std::count(readings->dimensions.begin(), readings->dimensions.end(), dimension) ==
                 0;
        }))
      continue;
    if (variable.dimensions.size() == 1 &&
        (fold(variable.name) == "time" || file.attribute(variable, "standard_name") == "time"))
      time = variable;
    else if (GridAxis::is_of_kind(file, variable, GridAxis::Kind::depth) &&
             variable.size() < readings->size() &&
             (!depth || contains(fold(variable.name), "depth")))
      depth = variable;
  }
  require(time && depth && !(level_dimension(*depth) == time->dimensions[0]),
          "{}: {} needs a time, and a depth for each sensor.", file.name, quote(readings->name));
  const NetcdfFile::Dimension level = level_dimension(*depth);
  std::map<std::string, std::size_t> indices;
  for (const NetcdfFile::Dimension &dimension : readings->dimensions)
    if (dimension.size > 1 && !(dimension == level) && !(dimension == time->dimensions[0])) {
      const std::size_t number = std::strtoul(mooring.c_str(), nullptr, 10);
      require(number >= 1 && number <= dimension.size,
              "{} has {} moorings. Choose one by its number, with Boundary data/Left value column.",
              file.name, dimension.size);
      indices[dimension.name] = number - 1;
    }
  const std::vector<double> depths = file.numbers(*depth);
  const std::vector<double> values = file.numbers(*readings);
  const double to_metres =
      factor_of_column(file.name, "depth", file.attribute(*depth, "units"), "m");
  std::vector<std::pair<std::string, std::vector<double>>> columns{
      {fmt::format("time [{}]", file.attribute(*time, "units")), file.numbers(*time)}};
  for (std::size_t &sensor = indices[level.name]; sensor < level.size; ++sensor) {
    auto &column = columns.emplace_back(
        fmt::format("T_{:.4f}m", to_metres * std::abs(depths[offset_in(*depth, indices)])),
        std::vector<double>());
    std::size_t &row = indices[time->dimensions[0].name];
    for (row = 0; row < time->dimensions[0].size; ++row)
      column.second.push_back(values[offset_in(*readings, indices)]);
    row = 0;
  }
  return Table::of_columns(file.name, columns);
}

} // namespace ostrovsky::internal
