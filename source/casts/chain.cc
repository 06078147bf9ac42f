#include "casts/chain.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/curve.h"
#include "formats/table_cell.h"
#include "formats/units.h"

#include <regex>

namespace ostrovsky::internal {

namespace {

using Sensors = std::vector<Chain::Sensor>;

std::vector<double> readings_of(const Sheet &sheet, const Chain::Sensor &sensor) {
  std::vector<double> values = sheet.columns[sensor.column].values;
  blank_out_flags(values);
  return values;
}

/// `row` is empty for the mean.
std::vector<double> profile_of(const Sheet &sheet, const Sensors &sensors,
                               std::optional<std::size_t> row) {
  std::vector<double> values;
  for (const Chain::Sensor &sensor : sensors)
    values.push_back(row ? sheet.columns[sensor.column].values[*row]
                         : mean_of(readings_of(sheet, sensor)));
  return values;
}

/// A chain has fewer cells for salinity than thermistors.
double between_sensors(const Sensors &sensors, const std::vector<double> &values, double depth) {
  std::size_t i = 1;
  while (i + 1 < sensors.size() && sensors[i].depth < depth)
    ++i;
  if (sensors.size() == 1 || depth <= sensors[0].depth)
    return values[0];
  const double part = (depth - sensors[i - 1].depth) / (sensors[i].depth - sensors[i - 1].depth);
  return part >= 1 ? values[i] : values[i - 1] + part * (values[i] - values[i - 1]);
}

} // namespace

std::optional<Chain> find_chain(const Sheet &sheet) {
  // "wtr_12.5", "T_5m", "Temp 10 m [degC]", "Temp (C) at 2.5m", "T2p5m" or just "5".
  static const std::regex pattern(
      R"(^(\D*?)[-_ @(]*(\d+(?:[.,p_]\d+)?)[ _]?(m|cm|ft|meters|metres)?\)?(?:[ _]+([^\d]*))?$)");
  Chain chain;
  Sensors densities;
  bool all_marked = true;
  bool has_level = false;
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const std::string title = fold(sheet.columns[i].title);
    const auto own = meaning_of(sheet.columns[i]);
    std::smatch match;
    if (title.size() > 100 || !std::regex_match(title, match, pattern)) {
      has_level = has_level || (own && is_level(own->role));
      continue;
    }
    std::string stem = match[1].str() + " " + match[4].str();
    if (const std::size_t at = stem.find(" at"); at != std::string::npos)
      stem.erase(at, 3);
    const auto meaning = is_one_of(Title(stem).name, {"", "x"}) ? Meaning{Role::temperature}
                                                                : meaning_of(trim(stem));
    has_level = has_level || (meaning && is_level(meaning->role));
    const bool is_density =
        meaning && (meaning->role == Role::density || meaning->role == Role::sigma);
    if (!meaning ||
        (meaning->role != Role::temperature && meaning->role != Role::salinity && !is_density))
      continue;
    std::string number = match[2];
    std::replace_if(
        number.begin(), number.end(), [](char c) { return !is_digit(c); }, '.');
    const double depth =
        std::strtod(number.c_str(), nullptr) * unit_factor(match[3], "m").value_or(1);
    all_marked = all_marked && (match[3].matched || starts_with(title, "wtr") ||
                                starts_with(title, "sal_") || Title(stem).name.empty());
    (meaning->role == Role::salinity ? chain.salinities
     : is_density                    ? densities
                                     : chain.sensors)
        .push_back({depth, i, Title(stem).unit});
  }
  if (chain.sensors.size() < 3) {
    chain.sensors = densities;
    chain.holds_density = true;
  }
  for (Sensors *sensors : {&chain.sensors, &chain.salinities})
    std::stable_sort(sensors->begin(), sensors->end(),
                     [](auto &a, auto &b) { return a.depth < b.depth; });
  const Sensors &found = chain.sensors;
  if (found.size() < 3)
    return std::nullopt;
  const bool are_counted =
      found[0].depth <= 1 && found.back().depth - found[0].depth == double(found.size() - 1);
  if (!all_marked && (has_level || are_counted))
    return std::nullopt;
  chain.depths_are_certain = all_marked;
  return chain;
}

Sheet cast_of_chain(const Sheet &sheet, const Chain &chain, const std::string &time,
                    Remarks &remarks) {
  std::optional<std::size_t> row;
  if (fold(time) != "mean") {
    const auto number = parse_number(time.empty() ? "1" : trim(time));
    require_for("Ocean/Time index",
                number && number->value >= 1 && number->value <= double(sheet.size()) &&
                    number->value == std::round(number->value),
                "{} has the times 1 to {}, and 'mean', but not {}.", sheet.name, sheet.size(),
                quote(time));
    row = std::size_t(number->value) - 1;
  }
  const std::vector<double> temperatures = profile_of(sheet, chain.sensors, row);
  const std::vector<double> salinities = profile_of(sheet, chain.salinities, row);
  Sheet cast{sheet.name, {}, {sheet.blocks[0]}, sheet.unreadable_lines};
  cast.add_column("depth [m]");
  cast.add_column(chain.holds_density ? "density" : "temperature");
  cast.columns[1].unit = chain.sensors[0].unit;
  if (!salinities.empty())
    cast.add_column("salinity");
  for (std::size_t i = 0; i < temperatures.size(); ++i) {
    cast.columns[0].append(chain.sensors[i].depth);
    cast.columns[1].append(temperatures[i]);
    if (!salinities.empty())
      cast.columns[2].append(between_sensors(chain.salinities, salinities, chain.sensors[i].depth));
  }
  for (const Sheet::Column &column : sheet.columns)
    if (const auto meaning = meaning_of(column);
        meaning && (meaning->role == Role::latitude || meaning->role == Role::longitude))
      cast.blocks[0].facts.push_back(column.title + ": " + column.text(row.value_or(0)));

  (chain.depths_are_certain ? remarks.notes : remarks.warnings)
      .push_back(fmt::format("{}: Took it as a thermistor chain, with {} depths from {:g} to {:g} "
                             "m in its header, at {} of {} times.",
                             sheet.name, temperatures.size(), chain.sensors[0].depth,
                             chain.sensors.back().depth,
                             row ? fmt::format("number {}", *row + 1) : "the mean", sheet.size()));
  const std::vector<double> means = profile_of(sheet, chain.sensors, std::nullopt);
  double largest = 0;
  for (std::size_t i = 0; i < means.size(); ++i)
    largest = std::max(largest, std::abs(temperatures[i] - means[i]));
  if (time.empty() && largest > 0.02 * Extent(means).span())
    remarks.warnings.push_back(
        fmt::format("{}: The first time is up to {:.2g} degrees from the mean. Choose with --time "
                    "(Ocean/Time index), which also takes 'mean'.",
                    sheet.name, largest));
  return cast;
}

} // namespace ostrovsky::internal
