#include "formats/cast_file.h"

#include "base/require.h"
#include "base/text.h"
#include "formats/cast_columns.h"
#include "formats/cast_header.h"
#include "formats/curve.h"
#include "formats/units.h"
#include "ocean/seawater.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

using Values = std::vector<double>;

bool is_level(CastRole role) {
  return role == CastRole::depth || role == CastRole::z || role == CastRole::pressure;
}

/// To metres or decibars, positive downwards whichever sign the file has.
void convert_levels(Values &values, CastRole role, const std::string &unit) {
  const double factor =
      unit_factor(unit, role == CastRole::pressure ? Quantity::pressure : Quantity::length);
  const auto negative = std::count_if(values.begin(), values.end(), [](double v) { return v < 0; });
  const auto positive = std::count_if(values.begin(), values.end(), [](double v) { return v > 0; });
  for (double &value : values)
    value = value * (negative > positive ? -factor : factor) + 0.0;
}

double to_celsius(double value, const std::string &title) {
  const std::string unit = Table::Column(title).unit;
  const auto is = [&](std::initializer_list<const char *> names) {
    const std::string last = unit.substr(unit.find_last_of(" _") + 1);
    return std::find(names.begin(), names.end(), last) != names.end();
  };
  if (is({"f", "degf", "\u00b0f", "fahrenheit"}))
    value = (value - 32) / 1.8;
  else if (is({"k", "kelvin"}))
    value -= 273.15;
  return contains(title, "68") ? value / seawater::its68_per_its90 : value;
}

/// In the units of Cast::Sample; NaN for what no water has.
Values read_column(const Table &table, CastRole role, std::size_t column,
                   const CastHeader &header) {
  Values values(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    values[row] = table.number(row, column);
    if (values[row] == header.bad_flag || values[row] == -9.99e-29)
      values[row] = NAN;
  }
  blank_out_flags(values);
  const Table::Column title = table.header.empty() ? Table::Column("") : table.header[column];
  double least = 0;
  double most = 12000;
  if (is_level(role)) {
    convert_levels(values, role, title.unit);
  } else if (role == CastRole::salinity) {
    most = 45;
    const bool absolute = contains(title.name, "absolute") || title.name == "sa";
    for (double &value : values)
      value *= absolute ? 35 / 35.16504 : 1;
  } else if (role == CastRole::density || role == CastRole::sigma) {
    least = 990.5;
    most = 1090;
    // Either name is used for either, and the numbers leave no doubt.
    const auto small =
        std::count_if(values.begin(), values.end(), [](double v) { return std::abs(v) < 90; });
    const auto large = std::count_if(values.begin(), values.end(),
                                     [](double v) { return std::abs(v - 1025) < 90; });
    const bool grams = contains(title.unit, "g/cm") || contains(title.unit, "g/ml");
    for (double &value : values)
      value = grams ? 1000 * value : value + (small > large ? 1000 : 0);
  } else {
    least = -3;
    most = 45;
    for (double &value : values)
      value = to_celsius(value, title.title);
  }
  for (double &value : values)
    value = value >= least && value <= most ? value : NAN;
  const auto bad =
      std::count_if(values.begin(), values.end(), [](double v) { return std::isnan(v); });
  require(3 * bad < 2 * static_cast<long>(values.size()),
          "{}: Most of column {} is missing or impossible as {} ({:g} to {:g}). Check its unit, or "
          "name the columns with Ocean/Cast columns (--columns).",
          table.file_name, column + 1, name_of(role), least, most);
  return values;
}

double Cast::Sample::*part_for(CastRole role) {
  if (is_level(role))
    return &Cast::Sample::level;
  if (role == CastRole::density || role == CastRole::sigma)
    return &Cast::Sample::density;
  return role == CastRole::salinity ? &Cast::Sample::salinity : &Cast::Sample::temperature;
}

} // namespace

Cast read_cast(Table table, const std::string &column_list, Remarks &remarks) {
  const CastHeader header(table);
  const CastColumns columns = choose_cast_columns(table, column_list);

  Cast cast;
  cast.name = table.file_name;
  cast.latitude = header.latitude;
  cast.levels_are_pressures = columns.count(CastRole::pressure) > 0;
  cast.has_density = columns.count(CastRole::density) + columns.count(CastRole::sigma) > 0;
  cast.temperature_is_potential = columns.count(CastRole::potential_temperature) > 0;
  cast.samples.resize(table.size());
  std::vector<std::string> used;
  for (const auto &[role, column] : columns) {
    const Values values = read_column(table, role, column, header);
    for (std::size_t row = 0; row < table.size(); ++row)
      cast.samples[row].*part_for(role) = values[row];
    used.push_back(
        fmt::format("{} from column {}{}", name_of(role), column + 1,
                    table.header.empty() ? "" : " " + quote(table.header[column].title)));
  }
  remarks.notes.push_back(fmt::format("{}: Took {}.", table.file_name, join(used)));
  if (!cast.has_density && columns.count(CastRole::salinity) == 0)
    remarks.warnings.push_back(table.file_name +
                               " has temperature but no salinity: taken as fresh water.");

  const auto is_bad = [](const Cast::Sample &s) {
    return std::isnan(s.level + s.density + s.temperature + s.salinity);
  };
  cast.samples.erase(std::remove_if(cast.samples.begin(), cast.samples.end(), is_bad),
                     cast.samples.end());
  if (cast.samples.size() < table.size())
    remarks.notes.push_back(fmt::format("{}: Left out {} row(s) with bad or missing values.",
                                        table.file_name, table.size() - cast.samples.size()));
  return cast;
}

} // namespace ostrovsky::internal
