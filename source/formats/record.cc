#include "formats/record.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/table_cell.h"
#include "formats/time_axis.h"
#include "formats/units.h"

namespace ostrovsky::internal {

namespace {

std::string title_of(const Table &table, std::size_t column) {
  return table.header.empty() ? "" : table.header[column].title;
}

std::string list_columns(const Table &table) {
  constexpr std::size_t most_listed = 30;
  std::vector<std::string> items;
  for (std::size_t column = 0; column < std::min(table.width(), most_listed); ++column)
    items.push_back(fmt::format("{} {} = {}", column + 1, quote(title_of(table, column)),
                                printable(table.text(0, column))));
  return join(items);
}

std::optional<std::size_t> named_column(const Table &table, const std::string &wanted) {
  if (wanted.empty())
    return table.find(wave_names);
  for (std::size_t column = 0; column < table.header.size(); ++column)
    if (fold(table.header[column].title) == fold(wanted))
      return column;
  if (const auto column = table.find({Table::Column(wanted).name}))
    return column;
  for (std::size_t column = 0; column < table.width(); ++column)
    if (std::to_string(column + 1) == wanted)
      return column;
  fail_for("Boundary data/Left value column", "{} has no column {}. It has: {}.", table.file_name,
           quote(wanted), list_columns(table));
}

bool holds_flags(const Table &table, std::size_t column) {
  const std::vector<std::string> words = words_of_name(title_of(table, column));
  return !words.empty() && is_one_of(words.back(), {"qc", "flag", "qf", "quality"});
}

/// A copy of the times, without those of the rows that the next column flags as bad.
std::vector<double> unflagged(std::vector<double> times, const Table &table, std::size_t column) {
  for (std::size_t row = 0;
       column + 1 < table.width() && holds_flags(table, column + 1) && row < table.size(); ++row)
    if (is_one_of(fold(table.text(row, column + 1)), {"3", "4", "9", "3.0", "4.0", "9.0", "bad"}))
      times[row] = NAN;
  return times;
}

/// The one column that is neither the time, nor flags, nor a count of the rows.
std::size_t remaining_column(const Table &table, const std::vector<std::size_t> &taken) {
  std::vector<std::size_t> left;
  for (std::size_t column = 0; column < table.width(); ++column)
    if (std::count(taken.begin(), taken.end(), column) == 0 && !holds_flags(table, column) &&
        (table.width() == 2 || table.header.empty() ||
         !is_one_of(table.header[column].name,
                    {"", "#", "no", "no.", "index", "record", "sample"})))
      left.push_back(column);
  require(left.size() == 1,
          "{}: Cannot tell which column holds u. Choose it with Boundary data/Left value column, "
          "from: {}.",
          table.file_name, list_columns(table));
  return left[0];
}

double mean_over_time(const Curve &curve) {
  double integral = 0;
  for (std::size_t i = 1; i < curve.x.size(); ++i)
    integral += (curve.x[i] - curve.x[i - 1]) * (curve.y[i] + curve.y[i - 1]) / 2;
  return integral / (curve.x.back() - curve.x.front());
}

void depth_to_displacement(Curve &curve, std::optional<double> given_rest, Remarks &remarks) {
  if (Extent(curve.y).most < 0) // Heights.
    for (double &value : curve.y)
      value = -value;
  // A record that starts about at its mean starts at rest, as the run does.
  const double mean = mean_over_time(curve);
  const bool starts_at_rest = std::abs(curve.y[0] - mean) < 0.01 * Extent(curve.y).span();
  const double rest = given_rest.value_or(starts_at_rest ? curve.y[0] : mean);
  const double doubt = std::abs(median(curve.y) - rest);
  if (!given_rest && doubt > 0.025 * Extent(curve.y).span())
    remarks.warnings.push_back(
        fmt::format("{}: The isotherm's depth at rest is uncertain: its mean is {:.4g} m, and its "
                    "median {:.4g} m. Set Boundary data/Rest depth.",
                    curve.file_name, rest, median(curve.y)));
  for (double &value : curve.y)
    value = rest - value;
  remarks.notes.push_back(fmt::format(
      "{}: Took the values as the depth of an isotherm, and u as its rise above {:.4g} m.",
      curve.file_name, rest));
}

} // namespace

Curve read_record(const Table &table, const RecordOptions &options, Remarks &remarks) {
  const std::optional<std::size_t> named = named_column(table, options.column);
  const TimeAxis axis = read_time_axis(table, named, options.in_si_units, remarks);
  const std::size_t column = named ? *named : remaining_column(table, axis.columns);
  require(std::count(axis.columns.begin(), axis.columns.end(), column) == 0,
          "{}: Column {} holds the time, not u.", table.file_name, column + 1);
  Curve curve = read_curve(table, unflagged(axis.times, table, column), {axis.columns[0], column},
                           options.in_si_units ? "m" : "", remarks);
  curve.first_instant = axis.first_instant;

  const std::string title = fold(title_of(table, column));
  const std::string name = Title(title).name;
  require(!options.in_si_units || !starts_with(name, "temp") || contains(title, "depth"),
          "{}: {} is a temperature. Give the displacement, or the depth of an isotherm.",
          table.file_name, quote(title));
  if (contains(title, "down") && (contains(title, "displ") || !contains(title, "depth"))) {
    for (double &value : curve.y)
      value = -value;
    remarks.notes.push_back(table.file_name +
                            ": Turned the downward values into u, which is upward.");
  }
  const Extent extent(curve.y);
  const bool off_zero = extent.least > 0 || extent.most < 0;
  const bool named_depth = contains(title, "depth") || contains(title, "isotherm") ||
                           contains(title, "cline") || contains(title, "isopycnal") ||
                           (options.in_si_units && name.size() == 3 &&
                            (name[0] == 'd' || name[0] == 'z') && is_digit(name[1]));
  const bool named_change = contains(title, "displ") || contains(title, "anom");
  if (options.rest_depth || (named_depth && !named_change && off_zero))
    depth_to_displacement(curve, options.rest_depth, remarks);
  else if (named_depth && !named_change)
    remarks.warnings.push_back(
        fmt::format("{}: {} passes zero, so it was taken as u, which is positive upwards. If it is "
                    "positive downwards, set Boundary data/Rest depth = 0.",
                    table.file_name, quote(title)));
  else if (options.in_si_units && off_zero && extent.span() > 0 &&
           std::min(std::abs(extent.least), std::abs(extent.most)) > extent.span() / 4)
    remarks.warnings.push_back(fmt::format(
        "{}: The values stay between {:.4g} and {:.4g}, and were taken as the displacement u in "
        "metres. If they are the depth of an isotherm, head them 'isotherm depth'.",
        table.file_name, extent.least, extent.most));
  return curve;
}

} // namespace ostrovsky::internal
