#include "casts/choice.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "ocean/seawater.h"
#include <utility>

namespace ostrovsky::internal {

namespace {

/// The candidates that can be read and hold values. A refusal is kept for when there is none.
struct Usable {
  Usable(const Sheet &sheet, const std::vector<Candidate> &candidates) {
    constexpr std::size_t most_tried = 6;
    for (const Candidate &candidate : candidates)
      try {
        if (all.size() == most_tried)
          break;
        Series series = read_series(sheet, candidate);
        if (series.count_possible() >= 2 &&
            10 * series.count_possible() > count_numbers(series.values))
          all.push_back(std::move(series));
        else if (reason.empty() && candidate.rank < rank_of_a_letter)
          reason = fmt::format("Most of {} is missing or impossible as {} ({:g} to {:g}).",
                               describe_column(sheet, candidate.column), name_of(candidate.role),
                               series.least, series.most);
      } catch (const InputError &error) {
        if (candidate.is_named)
          throw;
        if (unit_error.empty() && candidate.rank < rank_of_a_letter)
          unit_error = error.what();
      }
  }

  /// The first that is about as complete as any.
  std::optional<Series> best() const {
    std::size_t most = 0;
    for (const Series &series : all)
      most = std::max(most, series.doubtful && !all[0].doubtful ? 0 : series.count_possible());
    for (const bool even_if_dead : {false, true})
      for (const Series &series : all)
        if (3 * series.count_possible() >= 2 * most &&
            (even_if_dead || Extent(series.values).most > 0 || Extent(series.values).span() > 0))
          return series;
    return std::nullopt;
  }

  bool has_failed() const { return !reason.empty() || !unit_error.empty(); }

  [[noreturn]] void refuse(const Sheet &sheet, const std::string &otherwise,
                           const std::string &remedy = "") const {
    if (!unit_error.empty())
      throw InputError(unit_error);
    refuse_columns(sheet, (reason.empty() ? otherwise : reason) + remedy);
  }

  std::vector<Series> all;
  std::string reason, unit_error;
};

std::size_t count_changes(const Series &series) {
  std::size_t changes = 0;
  double last = NAN;
  for (const double value : series.values)
    if (!std::isnan(value))
      changes += std::abs(value - std::exchange(last, value)) > 0 ? 1 : 0;
  return changes;
}

/// What |a − b| passes in a quarter of the rows, as a part of the span of a plus `noise`.
double disagreement(const Series &a, const Series &b, double noise = 0) {
  std::vector<double> differences;
  Extent extent;
  for (std::size_t row = 0; row < a.values.size(); ++row)
    if (a.is_possible(row) && b.is_possible(row)) {
      differences.push_back(std::abs(a.values[row] - b.values[row]));
      extent.include(a.values[row]);
    }
  const double middle = median(differences);
  differences.erase(
      std::remove_if(differences.begin(), differences.end(), [&](double d) { return d < middle; }),
      differences.end());
  return median(differences) / (extent.span() + noise);
}

/// A second sensor that tells another story may be the right one.
void compare_with_rivals(Series &chosen, const std::vector<Series> &rivals, const Sheet &sheet) {
  for (const Series &rival : rivals)
    if (rival.role == chosen.role && rival.column != chosen.column &&
        rival.doubtful == chosen.doubtful && rival.rank < rank_of_a_letter &&
        disagreement(chosen, rival, 0.5) > 0.1 && Extent(rival.values).span() > 0 &&
        !contains(all_text_of(sheet.columns[rival.column]), "spec")) {
      chosen.remarks.warnings.push_back(fmt::format(
          "{}: Took the {} from {}, but {} disagrees with it. Choose one with --columns '{}={}'.",
          sheet.name, name_of(chosen.role), describe_column(sheet, chosen.column),
          describe_column(sheet, rival.column), name_of(chosen.role), rival.column + 1));
      return;
    }
}

double salinity_at(const Series &conductivity, const Series &temperature, const Series &level,
                   std::size_t row, double factor) {
  const double pressure = level.role == Role::pressure
                              ? level.values[row]
                              : seawater::pressure_at(level.values[row], 45);
  return seawater::practical_salinity(factor * conductivity.values[row], temperature.values[row],
                                      std::max(pressure, 0.0));
}

/// The units in use are so far apart that only one gives sea water.
double guess_conductivity_unit(Series &conductivity, const Series &temperature, const Series &level,
                               const Sheet &sheet) {
  for (const auto &[unit, factor] : {std::pair{"mS/cm", 1.0},
                                     {"S/m", 10.0},
                                     {"uS/cm", 1e-3},
                                     {"ratio", seawater::standard_conductivity}}) {
    std::vector<double> salinities;
    for (std::size_t row = 0; row < level.values.size(); row += 1 + level.values.size() / 1000)
      salinities.push_back(salinity_at(conductivity, temperature, level, row, factor));
    if (const double salinity = median(salinities); salinity > 20 && salinity < 42) {
      conductivity.remarks.warnings.push_back(
          fmt::format("{}: The conductivity has no unit. Took it as {}, which gives a salinity of "
                      "{:.1f}. To settle it, give --columns 'conductivity [{}]={}'.",
                      sheet.name, unit, salinity, unit, conductivity.column + 1));
      return factor;
    }
  }
  refuse_columns(sheet,
                 fmt::format("The conductivity has no unit. Give it, as 'conductivity [mS/cm]={}'.",
                             conductivity.column + 1));
}

Series salinity_from(Series conductivity, const Series &temperature, const Series &level,
                     const Sheet &sheet) {
  const double factor = conductivity.unit_is_known
                            ? 1
                            : guess_conductivity_unit(conductivity, temperature, level, sheet);
  const std::string text = all_text_of(sheet.columns[conductivity.column]);
  const bool is_specific =
      contains(text, "spec") || starts_with(text, "sp") || contains(text, "25");
  if (is_specific)
    conductivity.remarks.warnings.push_back(
        fmt::format("{}: Took {} as compensated to 25 degrees at 2 % a degree. Another rate gives "
                    "other coefficients; export the salinity if you can.",
                    sheet.name, describe_column(sheet, conductivity.column)));
  for (std::size_t row = 0; row < level.values.size(); ++row)
    if (conductivity.is_possible(row) && temperature.is_possible(row))
      conductivity.values[row] =
          salinity_at(conductivity, temperature, level, row,
                      is_specific ? factor * (1 + 0.02 * (temperature.values[row] - 25)) : factor);
    else if (!std::isnan(conductivity.values[row]))
      conductivity.values[row] = -1;
  conductivity.most = 45;
  return conductivity;
}

/// Some loggers record the pressure with that of the atmosphere, and do not say so.
void remove_atmosphere(Series &level, const Usable &salt, const Sheet &sheet) {
  const Extent extent(level.values);
  if (level.role != Role::pressure || level.rank < 0 || extent.least < 9.3 || extent.least > 13)
    return;
  bool certain =
      std::any_of(sheet.blocks[0].facts.begin(), sheet.blocks[0].facts.end(),
                  [](auto &fact) { return contains(fact, "RBR") || contains(fact, "Ruskin"); });
  for (const Series &series : salt.all) { // Scans in air.
    const double typical = median(series.values);
    for (std::size_t row = 0; row < level.values.size(); ++row)
      certain =
          certain || (level.values[row] < 10.6 && std::abs(series.values[row]) < 0.01 * typical);
  }
  if (certain) {
    for (double &value : level.values)
      value -= seawater::atmosphere;
    level.remarks.notes.push_back(sheet.name + ": Took the atmosphere off the pressure.");
  } else if (extent.most < 1000 && extent.least != std::round(extent.least)) {
    level.remarks.warnings.push_back(
        fmt::format("{}: The pressure starts at {:.3g} dbar, so it may include the atmosphere. If "
                    "so, give --columns 'absolute pressure={}'.",
                    sheet.name, extent.least, level.column + 1));
  }
}

} // namespace

Series choose_level(const Sheet &sheet, const Columns &columns) {
  Usable usable(sheet, columns.of({Role::depth, Role::z, Role::pressure}));
  std::size_t most_changes = 0;
  double widest = 0;
  for (const Series &series : usable.all) {
    most_changes = std::max(most_changes, count_changes(series));
    widest = std::max(widest, Extent(series.values).span() / Extent(series.values).most);
  }
  const auto is_sounding = [&](const Series &series) {
    const Extent extent(series.values);
    return count_changes(series) == 0 ||
           (series.role != Role::pressure && 4 * count_changes(series) < most_changes &&
            count_changes(series) < 200) ||
           extent.span() / extent.most < widest / 3;
  };
  if (!usable.all.empty() && most_changes == 0)
    usable.reason = fmt::format(
        "The {} is the same in every row, so it is the sounding, or this is no profile.",
        describe_column(sheet, usable.all[0].column));
  usable.all.erase(std::remove_if(usable.all.begin(), usable.all.end(), is_sounding),
                   usable.all.end());
  std::optional<Series> level = usable.best();
  if (!level)
    usable.refuse(sheet, "Cannot tell which column holds the depth or the pressure.");

  for (const Series &pressure : usable.all) {
    const double ratio = Extent(pressure.values).span() / Extent(level->values).span();
    if (pressure.role != Role::pressure || level->role == Role::pressure || pressure.doubtful ||
        !(disagreement(*level, pressure) > 0.05) || std::abs(ratio - 1) < 0.1)
      continue;
    const std::string both =
        fmt::format("{}: The {} and the {} disagree.", sheet.name,
                    describe_column(sheet, level->column), describe_column(sheet, pressure.column));
    if (pressure.unit_is_known || !level->unit_is_known)
      level = pressure;
    level->remarks.warnings.push_back(
        fmt::format("{} Took the {}; --columns chooses.", both, name_of(level->role)));
    break;
  }
  return *level;
}

Water choose_water(const Sheet &sheet, const Columns &columns, Series &level,
                   bool salinity_is_given) {
  Water water;
  const Usable heat(sheet, columns.of({Role::temperature, Role::potential_temperature}));
  const Usable salt(sheet, columns.of({Role::salinity}));
  water.temperature = heat.best();
  water.salinity = salt.best();
  // A logger without the sensor fills the column with zeros.
  const bool salt_is_known =
      water.salinity && !water.salinity->doubtful && Extent(water.salinity->values).most > 0;
  const Usable conductivity(sheet, salt_is_known ? std::vector<Candidate>()
                                                 : columns.of({Role::conductivity}));
  remove_atmosphere(level, salt_is_known ? salt : conductivity, sheet);
  if (water.salinity)
    compare_with_rivals(*water.salinity, salt.all, sheet);
  if (water.temperature) {
    compare_with_rivals(*water.temperature, heat.all, sheet);
    if (const auto best = conductivity.best();
        best && Extent(best->values).most > 0 &&
        (best->rank < rank_of_a_letter || best->unit_is_known || best->is_named)) {
      water.salinity = salinity_from(*best, *water.temperature, level, sheet);
      std::vector<Series> rivals;
      for (const Series &other : conductivity.all)
        if (other.column != best->column && other.unit_is_known)
          rivals.push_back(salinity_from(other, *water.temperature, level, sheet));
      compare_with_rivals(*water.salinity, rivals, sheet);
    } else if (water.salinity && Extent(water.salinity->values).most <= 0 && salinity_is_given) {
      water.salinity.reset();
    }
    // Temperature with salinity comes first, because a density may include compression.
    if (water.salinity)
      return water;
  }

  std::vector<Candidate> densities = columns.of({Role::sigma, Role::density});
  const auto is_in_situ = [&](const Candidate &candidate) {
    const std::string text = all_text_of(sheet.columns[candidate.column]);
    return !candidate.is_named &&
           (contains(text, "situ") || contains(text, "[density") ||
            starts_with(text, "density00") || contains(text, "sea_water_density"));
  };
  const bool has_in_situ = std::any_of(densities.begin(), densities.end(), is_in_situ);
  densities.erase(std::remove_if(densities.begin(), densities.end(), is_in_situ), densities.end());
  const Usable density(sheet, densities);
  if (auto best = density.best())
    return {std::move(best), {}, {}};
  if (!water.temperature)
    (heat.has_failed() ? heat : density)
        .refuse(
            sheet,
            has_in_situ
                ? "It has in-situ density, but no potential density, or temperature and salinity."
                : "Cannot tell which column holds the temperature or the density.");
  if (!salinity_is_given &&
      (has_in_situ || salt.has_failed() || conductivity.has_failed() || density.has_failed()))
    (salt.has_failed()           ? salt
     : conductivity.has_failed() ? conductivity
                                 : density)
        .refuse(sheet, "It has in-situ density but no salinity.",
                " Give a --salinity (Ocean/Salinity), which is 0 for fresh water.");
  return water;
}

} // namespace ostrovsky::internal
