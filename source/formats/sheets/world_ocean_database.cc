#include "formats/sheets/world_ocean_database.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/sheets/cells.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ostrovsky::internal {

namespace {

/// The place in the sheet of each field of "VARIABLES,Depth,F,O,Temperatur,F,O". F is the
/// database's flag, and O the originator's, whose meaning varies.
std::vector<std::size_t> place_columns(Sheet &sheet, const Fields &names, const Fields &units) {
  std::vector<std::size_t> places(names.size(), std::string::npos);
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (names[i] == "O" || names[i].empty())
      continue;
    const std::string title = names[i] == "F" ? names[i - 1] + " WOD flag" : names[i];
    const std::size_t rows = sheet.size();
    places[i] = std::find_if(sheet.columns.begin(), sheet.columns.end(),
                             [&](auto &column) { return column.title == title; }) -
                sheet.columns.begin();
    if (places[i] == sheet.columns.size()) {
      require(places[i] < limits::cast_columns, "{} has more than {} columns, the limit.",
              sheet.name, limits::cast_columns);
      sheet.columns.push_back(
          {title, i < units.size() ? units[i] : "", {}, std::vector<double>(rows, NAN), {}});
    }
  }
  return places;
}

} // namespace

std::optional<Sheet> read_world_ocean_database(const TextFile &file) {
  const auto starts = [](const std::string &line, const char *word) {
    return starts_with(line, word) && contains(line, ",");
  };
  if (std::none_of(file.lines.begin(), file.lines.end(),
                   [&](auto &line) { return starts(line, "VARIABLES"); }))
    return std::nullopt;
  Sheet sheet{file.name, {}, {}, {}};
  std::vector<std::string> facts;
  std::vector<std::size_t> places;
  for (std::size_t index = 0; index < file.lines.size(); ++index) {
    const std::string &line = file.lines[index];
    const Fields fields = split_line(line, ',');
    if (starts(line, "VARIABLES") && index + 1 < file.lines.size()) {
      const std::string &next = file.lines[index + 1];
      places =
          place_columns(sheet, fields, starts(next, "UNITS") ? split_line(next, ',') : Fields());
      if (!sheet.blocks.empty() && sheet.blocks.back().first_row == sheet.size())
        sheet.blocks.pop_back();
      sheet.blocks.push_back({sheet.size(), std::exchange(facts, {})});
    } else if (starts_with(line, "END OF VARIABLES")) {
      places.clear();
    } else if (places.empty() && fields.size() > 2) {
      facts.push_back(fields[0] + ": " + fields[2]);
    } else if (!places.empty() && !fields.empty() && parse_number(fields[0])) {
      std::vector<std::string_view> row(sheet.columns.size());
      for (std::size_t i = 0; i < std::min(fields.size(), places.size()); ++i)
        if (places[i] < row.size())
          row[places[i]] = fields[i];
      append_row(sheet, row);
    }
  }
  return sheet.size() == 0 ? std::nullopt : std::optional(std::move(sheet));
}

} // namespace ostrovsky::internal
