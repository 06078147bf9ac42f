#include "casts/series.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/curve.h"
#include "formats/units.h"
#include "ocean/seawater.h"
#include <cstring>

namespace ostrovsky::internal {

namespace {

using Column = Sheet::Column;

void scale(Series &series, double factor, double offset = 0) {
  for (double &value : series.values)
    value = value * factor + offset;
}

[[noreturn]] void refuse_unit(const Sheet &sheet, const Series &series, const char *example) {
  fail("{}: The unit {} of {} is not known for {}. Correct the header, or give the unit with "
       "--columns (Ocean/Cast columns), as '{} [{}]={}'.",
       sheet.name, quote(sheet.columns[series.column].unit), describe_column(sheet, series.column),
       name_of(series.role), name_of(series.role), example, series.column + 1);
}

double factor_to(const Sheet &sheet, const Series &series, const char *target) {
  const Column &column = sheet.columns[series.column];
  if (!names_no_unit(column.unit) && !unit_factor(column.unit, target))
    refuse_unit(sheet, series, target);
  return factor_of_column(sheet.name, column.title, column.unit, target);
}

void blank_out_fills(Series &series, const Sheet &sheet) {
  std::vector<double> fills{-9.99e-29};
  for (const std::string &fact : sheet.blocks[0].facts) {
    const std::size_t separator = fact.find_first_of("=:");
    const std::string key = separator < 30 ? fold(fact.substr(0, separator)) : "";
    if (contains(key, "bad_flag") || contains(key, "missing") || contains(key, "fill") ||
        contains(key, "nodata"))
      if (const double fill = std::strtod(fact.c_str() + separator + 1, nullptr); fill != 0)
        fills.push_back(fill);
  }
  for (double &value : series.values)
    value = std::count(fills.begin(), fills.end(), value) > 0 ? NAN : value;
  blank_out_flags(series.values);
  // A column may hold nothing else, or the ocean be deep enough to hide one.
  const bool is_constant = Extent(series.values).span() == 0;
  for (double &value : series.values)
    if (std::abs(value) == 9999 ||
        (is_constant && (value <= -9 || value >= 99) && series.role != Role::conductivity &&
         series.role != Role::density && !is_level(series.role)))
      value = NAN;
}

/// Sea-Bird's short names end in their unit.
std::string code_of(const Column &column) {
  return names_no_unit(column.unit) ? fold(column.title) : "";
}

void convert_level(Series &series, const Sheet &sheet) {
  const Column &column = sheet.columns[series.column];
  if (unit_factor(column.unit, "dbar")) // "Depth [dbar]" is a pressure.
    series.role = Role::pressure;
  else if (series.role == Role::pressure && unit_factor(column.unit, "m"))
    series.role = Role::depth;
  const bool is_pressure = series.role == Role::pressure;
  double factor = 1;
  series.unit_is_known = !names_no_unit(column.unit);
  if (is_one_of(code_of(column), {"depsf", "depff"}))
    factor = 0.3048;
  else if (is_one_of(code_of(column), {"pre", "prde", "prse"}))
    factor = *unit_factor("psi", "dbar");
  else
    factor = factor_to(sheet, series, is_pressure ? "dbar" : "m");
  const auto negative =
      std::count_if(series.values.begin(), series.values.end(), [](double v) { return v < 0; });
  const auto positive =
      std::count_if(series.values.begin(), series.values.end(), [](double v) { return v > 0; });
  // Scans on deck may outnumber those in the water, but stay near zero.
  const Extent extent(series.values);
  const bool upwards =
      negative > positive && !(extent.least * factor > -1 && extent.most > -2 * extent.least);
  scale(series, upwards ? -factor : factor);
  const std::string text = all_text_of(column);
  if (is_pressure && (contains(text, "abs") || contains(text, "psia")))
    scale(series, 1, -seawater::atmosphere);
  if (contains(text, "above") && !upwards)
    series.remarks.warnings.push_back(
        fmt::format("{}: Took {} as the depth below the surface, though it says 'above'.",
                    sheet.name, describe_column(sheet, series.column)));
  else if (series.role == Role::z && !upwards && !series.is_named && series.rank < rank_of_a_letter)
    series.doubtful = true;
  for (const std::string &fact : sheet.blocks[0].facts)
    if (const std::string line = fold(fact);
        !series.unit_is_known && factor == 1 && line.size() < 80 &&
        (contains(line, "depth") || contains(line, "unit")) && !contains(line, "bottom") &&
        (contains(line, "feet") || contains(line, "fathom") || contains(line, "[ft]") ||
         contains(line, "(ft)"))) {
      series.remarks.warnings.push_back(fmt::format(
          "{}: Took {} as {}, but the header says {}. --columns 'depth [ft]={}' sets a unit.",
          sheet.name, describe_column(sheet, series.column), is_pressure ? "decibars" : "metres",
          quote(fact), series.column + 1));
      break;
    }
  series.most = 12000;
}

/// 'c', 'f' or 'k'; zero if none is named, and '?' for anything else.
char temperature_scale(const Column &column) {
  const bool in_name = names_no_unit(column.unit);
  const std::string text = fold(in_name ? column.title : column.unit);
  char found = 0;
  std::vector<std::string> words = words_of(text);
  for (std::string word : words) {
    for (const char *degree : {"degrees", "degree", "deg", "grad", "temp", "\u00b0", "\u00ba",
                               "\u00f8", "\ufffd", "\u00c2\u00b0", "o"})
      if (starts_with(word, degree))
        word.erase(0, std::strlen(degree));
    if (is_one_of(word, {"c", "celsius", "celcius", "centigrade", "\u2103"}))
      found = 'c';
    else if (is_one_of(word, {"f", "fahrenheit", "\u2109"}))
      found = 'f';
    else if (is_one_of(word, {"k", "kelvin", "kelvins"}))
      found = 'k';
    else if (!in_name && found == 0 &&
             !is_one_of(word, {"", "its", "ipts", "90", "68", "its90", "its68", "ipts68", "t90",
                               "t68", "1990", "1968"}))
      found = '?';
  }
  const bool sea_bird_fahrenheit = in_name && (contains(text, "90f") || contains(text, "68f"));
  return sea_bird_fahrenheit ? 'f' : found;
}

void convert_temperature(Series &series, const Sheet &sheet) {
  const Column &column = sheet.columns[series.column];
  char unit = temperature_scale(column);
  if (unit == '?')
    refuse_unit(sheet, series, "degC");
  if (unit == 0 && std::abs(median(series.values) - 290) < 30) {
    unit = 'k';
    series.remarks.notes.push_back(
        fmt::format("{}: Took {} as kelvin.", sheet.name, describe_column(sheet, series.column)));
  }
  const bool its68 = contains(all_text_of(column), "68");
  for (double &value : series.values) {
    value = unit == 'f' ? (value - 32) / 1.8 : unit == 'k' ? value - 273.15 : value;
    value /= its68 ? seawater::its68_per_its90 : 1;
  }
  if (unit == 0 && Extent(series.values).least > 32 && Extent(series.values).most > 38)
    series.remarks.warnings.push_back(
        fmt::format("{}: Took {} as degrees Celsius, though it is hot enough to be Fahrenheit. If "
                    "so, give --columns 'temperature [degF]={}'.",
                    sheet.name, describe_column(sheet, series.column), series.column + 1));
  series.least = -3;
  series.most = 45;
}

void convert_salinity(Series &series, const Sheet &sheet) {
  const Column &column = sheet.columns[series.column];
  const std::string unit = fold(column.unit);
  const auto has = [&](const char *part) { return contains(unit, part); };
  // 1e-3 and 1 both stand beside numbers near 35.
  if (!names_no_unit(unit) && !has("psu") && !has("pss") && !has("p.s.u") && !has("ppt") &&
      !has("practical") && !has("thousand") && !has("mil") && !has("less") &&
      !starts_with(unit, "g/kg") && !starts_with(unit, "g kg") &&
      !is_one_of(unit, {"1e-3", "1e-03", "0.001", ".001", "1.e-3", "10^-3", "\u2030", "o/oo",
                        "0/00", "dmnless", "ups", "g/l"}))
    refuse_unit(sheet, series, "psu");
  const std::string name = Title(column.title).name;
  if (contains(all_text_of(column), "absolute") || name == "sa" || starts_with(name, "gsw"))
    scale(series, 35 / 35.16504);
  series.most = 45;
}

void convert_conductivity(Series &series, const Sheet &sheet) {
  const Column &column = sheet.columns[series.column];
  const std::string code = fold(column.title);
  if (contains(all_text_of(column), "ratio") || starts_with(code, "crat"))
    scale(series, seawater::standard_conductivity);
  else if (const std::size_t slash = code.find("s/");
           slash != std::string::npos && slash > 0 && is_one_of(fold(column.unit), {"m", "cm"}))
    scale(series, fold(column.unit) == "m" ? (code[slash - 1] == 'm' ? 1e-2 : 10)
                  : code[slash - 1] == 'm' ? 1
                  : code[slash - 1] == 's' || code[slash - 1] == ' ' ? 1e3
                                                                     : 1e-3);
  else if (names_no_unit(column.unit))
    series.unit_is_known = false;
  else
    scale(series, factor_to(sheet, series, "mS/cm"));
  series.most = series.unit_is_known ? 100 : 1e5;
}

void convert_density(Series &series, const Sheet &sheet) {
  const std::string unit = fold(sheet.columns[series.column].unit);
  if (!names_no_unit(unit) && unit != "1000" && !contains(unit, "kg") &&
      !contains(unit, "kilogram") && !contains(unit, "sigma") && !contains(unit, "g/") &&
      !unit_factor(unit, "kg/m3"))
    refuse_unit(sheet, series, "kg/m3");
  // Either name is used for either, and the numbers leave no doubt.
  const double middle = median(series.values);
  const Extent extent(series.values);
  const bool in_grams = contains(unit, "g/cm") || contains(unit, "g/ml") ||
                        contains(unit, "g/cc") || contains(unit, "kg/l") ||
                        (series.role == Role::density && std::abs(middle - 1.02) < 0.03);
  if (in_grams && extent.least < 2)
    scale(series, 1000);
  else if (std::abs(middle) < 90)
    scale(series, 1, 1000);
  series.least = 990.5;
  series.most = 1090;
}

} // namespace

std::size_t Series::count_possible() const {
  std::size_t count = 0;
  for (std::size_t row = 0; row < values.size(); ++row)
    count += is_possible(row) ? 1 : 0;
  return count;
}

Series read_series(const Sheet &sheet, const Candidate &candidate) {
  Series series{candidate, sheet.columns[candidate.column].values, 0, 0, true, {}};
  blank_out_fills(series, sheet);
  if (is_level(series.role))
    convert_level(series, sheet);
  else if (series.role == Role::salinity)
    convert_salinity(series, sheet);
  else if (series.role == Role::conductivity)
    convert_conductivity(series, sheet);
  else if (series.role == Role::density || series.role == Role::sigma)
    convert_density(series, sheet);
  else
    convert_temperature(series, sheet);
  return series;
}

} // namespace ostrovsky::internal
