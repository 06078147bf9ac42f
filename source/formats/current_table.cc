#include "formats/current_table.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/curve.h"
#include "formats/units.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

const std::vector<std::string> level_names{"depth", "z",       "pressure",
                                           "pres",  "depth m", "bin depth"};
const std::vector<std::string> current_names{"current",  "along", "along track",  "u",
                                             "velocity", "speed", "current speed"};

std::pair<std::size_t, std::size_t> find_columns(const Table &table, Remarks &remarks) {
  bool has_other_component = false;
  for (const Table::Column &column : table.header)
    for (const std::string &word : words_of_name(column.title))
      has_other_component = has_other_component || is_one_of(word, {"v", "vo", "north", "northward",
                                                                    "vcur", "direction", "dir"});
  const auto along = table.find({"current", "along", "along track"});
  require(!has_other_component || (along && table.header[*along].name != "current") ||
              (along && !table.find({"direction", "dir", "current direction"})),
          "{} has the current as a vector. Give its part along the track, in a column headed "
          "'current'.",
          table.file_name);
  if (const auto level = table.find(level_names); level && along)
    return {*level, *along};
  if (!table.header.empty() || table.width() == 2)
    return choose_columns(table, level_names, current_names);
  // A cast without a header may carry its current, as the one column of small numbers.
  std::vector<std::size_t> small;
  for (std::size_t column = 1; column < table.width(); ++column)
    if (const Extent extent(read_column(table, column)); extent.least > -3 && extent.most < 3)
      small.push_back(column);
  require(small.size() == 1,
          "{}: Cannot tell which of the {} columns to use. Head two of them 'depth' and 'current'.",
          table.file_name, table.width());
  remarks.notes.push_back(
      fmt::format("{}: Took the current from column {}.", table.file_name, small[0] + 1));
  return {0, small[0]};
}

} // namespace

Current read_current_table(const Table &table, double bottom, Remarks &remarks) {
  const auto columns = find_columns(table, remarks);
  std::vector<double> levels = read_column(table, columns.first);
  if (table.header.empty() || !unit_factor(table.header[columns.first].unit, "dbar"))
    convert_column(levels, table, columns.first, "m", remarks);
  if (median(levels) < 0)
    for (double &level : levels)
      level = 0.0 - level;
  Curve curve = read_curve(table, levels, columns, "m/s", remarks);
  const double covered = std::min(curve.x.back(), bottom) - std::max(curve.x.front(), 0.0);
  if (covered < bottom)
    (covered < 0.7 * bottom ? remarks.warnings : remarks.notes)
        .push_back(fmt::format("{} has the current from {:.4g} to {:.4g} m, in {:.4g} m of water. "
                               "Took it as constant above and below.",
                               table.file_name, curve.x.front(), curve.x.back(), bottom));
  if (curve.missing > 0)
    remarks.notes.push_back(
        fmt::format("{}: Left out {} row(s) without a value.", table.file_name, curve.missing));
  return tabulated_current(std::move(curve.x), std::move(curve.y));
}

} // namespace ostrovsky::internal
