#include "casts/interpreter.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "casts/chain.h"
#include "casts/choice.h"
#include "casts/flags.h"
#include "casts/latitude.h"
#include "casts/stations.h"

#include <map>

namespace ostrovsky::internal {

namespace {

using Sample = Cast::Sample;
using Parts = std::vector<std::pair<const Series *, double Sample::*>>;

void report_columns(const Sheet &sheet, const Parts &parts, bool is_chain, Remarks &remarks) {
  std::vector<std::string> used;
  for (const auto &[series, part] : parts) {
    used.push_back(name_of(series->role) + " from " + describe_column(sheet, series->column));
    if (series->doubtful)
      remarks.warnings.push_back(
          fmt::format("{}: Is {} the water's {}? If it is, --columns '{}={}' says so.", sheet.name,
                      describe_column(sheet, series->column), name_of(series->role),
                      name_of(series->role), series->column + 1));
  }
  if (!is_chain)
    remarks.notes.push_back(fmt::format("{}: Took {}.", sheet.name, join(used)));
  for (const auto &[series, part] : parts) {
    remarks.notes.insert(remarks.notes.end(), series->remarks.notes.begin(),
                         series->remarks.notes.end());
    remarks.warnings.insert(remarks.warnings.end(), series->remarks.warnings.begin(),
                            series->remarks.warnings.end());
  }
}

void report_salinity(const Sheet &sheet, const Water &water, const Parts &parts,
                     const CastOptions &options, Remarks &remarks) {
  if (options.salinity && (water.salinity || water.density)) {
    remarks.warnings.push_back(
        fmt::format("{} has a {} of its own, so the given salinity has no effect.", sheet.name,
                    water.density ? "density" : "salinity"));
  } else if (water.salinity && Extent(water.salinity->values).most <= 0) {
    remarks.warnings.push_back(sheet.name +
                               ": The salinity is zero throughout: taken as fresh water. For the "
                               "sea, give a --salinity (Ocean/Salinity).");
  } else if (!options.salinity && !water.salinity && !water.density) {
    std::string hint;
    for (std::size_t i = 0; i < sheet.columns.size() && hint.empty(); ++i)
      if (std::abs(median(sheet.columns[i].values) - 34) < 5 &&
          std::none_of(parts.begin(), parts.end(),
                       [&](auto &part) { return part.first->column == i; }))
        hint = fmt::format(" If {} is the salinity, give --columns 'salinity={}'.",
                           describe_column(sheet, i), i + 1);
    remarks.warnings.push_back(fmt::format(
        "{} has temperature but no salinity: taken as fresh water. In the sea that makes the waves "
        "about a tenth too slow, or more; give a --salinity (Ocean/Salinity).{}",
        sheet.name, hint));
  }
}

/// Marks that would leave next to nothing are overruled, with a warning.
void drop_marked(RawCast &cast, const std::vector<bool> &marked, Verdict verdict,
                 Remarks &remarks) {
  std::size_t before = 0;
  std::size_t after = 0;
  for (std::size_t row = 0; row < marked.size(); ++row) {
    before += cast.verdicts[row] == Verdict::kept ? 1 : 0;
    after += cast.verdicts[row] == Verdict::kept && !marked[row] ? 1 : 0;
  }
  if (after < 2 && before > after) {
    remarks.warnings.push_back(fmt::format("{}: Nearly all samples are {}. Used them all the same, "
                                           "so the result is no better than they are.",
                                           cast.all.name, describe(verdict)));
    return;
  }
  for (std::size_t row = 0; row < marked.size(); ++row)
    if (marked[row] && cast.verdicts[row] == Verdict::kept)
      cast.verdicts[row] = verdict;
}

void fill_samples(RawCast &cast, const Sheet &sheet, const Columns &columns, const Parts &parts,
                  const CastOptions &options, Remarks &remarks) {
  cast.all.samples.assign(sheet.size(),
                          {0, 0, 0, cast.all.has_density ? 0 : options.salinity.value_or(0)});
  cast.verdicts.assign(sheet.size(), Verdict::kept);
  std::vector<bool> flagged(sheet.size());
  for (const auto &[series, part] : parts) {
    const std::vector<bool> own = flagged_rows(sheet, columns, series->column);
    for (std::size_t row = 0; row < sheet.size(); ++row) {
      const double value = cast.all.samples[row].*part = series->values[row];
      flagged[row] = flagged[row] || own[row];
      if (!series->is_possible(row) && cast.verdicts[row] == Verdict::kept)
        cast.verdicts[row] = std::isnan(value) ? Verdict::missing
                             : cast.all.samples[row].level < 0.5 && cast.all.samples[row].level > -2
                                 ? Verdict::in_air
                                 : Verdict::impossible;
    }
  }
  drop_marked(cast, flagged, Verdict::flagged, remarks);
  for (const Candidate &pump : columns.of({Role::pump})) {
    const std::vector<double> &status = sheet.columns[pump.column].values;
    std::vector<bool> off(sheet.size());
    for (std::size_t row = 0; row < sheet.size(); ++row)
      off[row] = status[row] == 0 && !(options.top && cast.all.samples[row].level < 5);
    if (Extent(status).most > 0) // Else it has none.
      drop_marked(cast, off, Verdict::pump_off, remarks);
  }
}

void report_dropped(const RawCast &cast, const Sheet &sheet, Remarks &remarks) {
  std::map<Verdict, std::size_t> counts;
  for (const Verdict verdict : cast.verdicts)
    ++counts[verdict];
  std::vector<std::string> reasons;
  for (const auto &[verdict, count] : counts)
    if (verdict != Verdict::kept)
      reasons.push_back(fmt::format("{} {}", count, describe(verdict)));
  const std::size_t unreadable = sheet.unreadable_lines.size();
  if (unreadable > 0)
    reasons.push_back(
        fmt::format("{} that cannot be read, from line {}", unreadable, sheet.unreadable_lines[0]));
  const std::size_t kept = counts[Verdict::kept];
  require(kept >= 2, "{} has fewer than two good samples{}.", sheet.name,
          reasons.empty() ? "" : ": " + join(reasons));
  const bool is_much =
      4 * counts[Verdict::impossible] > kept || (unreadable > 1 && 50 * unreadable > kept);
  if (!reasons.empty())
    (is_much ? remarks.warnings : remarks.notes)
        .push_back(fmt::format("{}: Left out {} of {} samples: {}.", sheet.name,
                               sheet.size() - kept + unreadable, sheet.size() + unreadable,
                               join(reasons)));
}

} // namespace

void check_options(const CastOptions &options) {
  require_for(
      "Ocean/Latitude", std::abs(options.latitude.value_or(0)) <= 90,
      "The latitude (--latitude, Ocean/Latitude) must be between -90 and 90 degrees, not {:g}.",
      options.latitude.value_or(0));
  require_for("Ocean/Salinity",
              options.salinity.value_or(0) >= 0 && options.salinity.value_or(0) <= 45,
              "The salinity must be between 0 and 45, not {:g}.", options.salinity.value_or(0));
  require_for("Ocean/Cast top", options.top.value_or(0) >= 0 && options.top.value_or(0) < 12000,
              "The top of the cast must be a depth in metres, not {:g}.", options.top.value_or(0));
}

RawCast interpret_cast(Sheet sheet, const CastOptions &options, Remarks &remarks) {
  check_options(options);
  const std::optional<Chain> chain = options.columns.empty() ? find_chain(sheet) : std::nullopt;
  if (chain)
    sheet = cast_of_chain(sheet, *chain, options.time, remarks);
  const Columns columns(sheet, options.columns);
  // The times of a chain that is written as one long table are its stations.
  const std::string wanted = options.station.empty() && !chain ? options.time : options.station;
  const std::size_t rows = sheet.size();
  Series level = choose_level(sheet, columns);
  keep_one_station(sheet, columns, level, wanted, remarks);
  if (sheet.size() < rows)
    level = choose_level(sheet, columns);
  const Water water = choose_water(sheet, columns, level, options.salinity.has_value());

  Parts parts{{&level, &Sample::level}};
  for (const auto &[series, part] : {std::pair{&water.density, &Sample::density},
                                     {&water.temperature, &Sample::temperature},
                                     {&water.salinity, &Sample::salinity}})
    if (*series)
      parts.emplace_back(&**series, part);
  report_columns(sheet, parts, chain.has_value(), remarks);
  report_salinity(sheet, water, parts, options, remarks);

  RawCast cast;
  cast.all.name = sheet.name;
  cast.all.latitude = options.latitude ? options.latitude : find_latitude(sheet, columns, remarks);
  cast.all.levels_are_pressures = level.role == Role::pressure;
  cast.all.has_density = water.density.has_value();
  cast.all.temperature_is_potential =
      water.temperature && water.temperature->role == Role::potential_temperature;
  fill_samples(cast, sheet, columns, parts, options, remarks);
  clean(cast, options.top, remarks);
  report_dropped(cast, sheet, remarks);
  return cast;
}

} // namespace ostrovsky::internal
