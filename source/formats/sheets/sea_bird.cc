#include "formats/sheets/sea_bird.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/sheets/cells.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

namespace {

/// A value may fill its field, and then touches its neighbour.
constexpr std::size_t field_width = 11;

/// The fields that end the line.
Fields fixed_fields(std::string_view line, std::size_t count) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  Fields fields;
  if (line.size() + field_width > count * field_width)
    for (std::size_t i = count; i > 0; --i) {
      const std::size_t end = line.size() - (i - 1) * field_width;
      const std::size_t start = end - std::min(end, field_width);
      fields.push_back(trim(line.substr(start, end - start)));
    }
  return fields;
}

/// From "# name 1 = t090C: Temperature [ITS-90, deg C]".
void add_named_column(Sheet &sheet, const std::string &line) {
  const std::string value = trim(line.substr(line.find('=') + 1));
  const std::size_t colon = value.find(':');
  const std::string code = trim(value.substr(0, colon));
  sheet.add_column(colon == std::string::npos || code == "flag" ? code
                                                                : trim(value.substr(colon + 1)));
  sheet.columns.back().other_titles = {code};
  require(sheet.columns.size() <= limits::cast_columns, "{} has more than {} columns, the limit.",
          sheet.name, limits::cast_columns);
}

std::optional<Sheet> read_converted(const TextFile &file) {
  Sheet sheet{file.name, {}, {{0, {}}}, {}};
  RowSplitter splitter(' ');
  std::vector<std::string> names;
  std::size_t named = 0;
  for (std::size_t index = 0; index < file.lines.size(); ++index) {
    const std::string &line = file.lines[index];
    if (is_commented(line)) {
      const std::string text = fold(line);
      if (starts_with(text, "* sea-bird") && sheet.size() > sheet.blocks.back().first_row) {
        sheet.blocks.push_back({sheet.size(), {}});
        named = 0;
      }
      if (starts_with(text, "# name ") && contains(text, "=")) {
        if (sheet.size() == 0) {
          add_named_column(sheet, line);
          names.push_back(text);
        }
        require(named < names.size() && names[named++].substr(0, 16) == text.substr(0, 16),
                "{}: Another cast starts here, with other columns. Give each a file of its own.",
                file.place(index));
      }
      sheet.blocks.back().facts.push_back(line);
      continue;
    }
    const std::vector<std::string_view> &fields = splitter.split(line);
    if (fields.empty())
      continue;
    if (sheet.columns.empty())
      return std::nullopt;
    if (fields.size() == sheet.columns.size())
      append_row(sheet, fields);
    else if (const Fields cut = fixed_fields(line, sheet.columns.size());
             !cut.empty() && line.size() < (cut.size() + 1) * field_width &&
             std::none_of(cut.begin(), cut.end(), [](auto &field) { return contains(field, " "); }))
      append_row(sheet, {cut.begin(), cut.end()});
    else
      sheet.unreadable_lines.push_back(index + 1);
  }
  return sheet.size() == 0 ? std::nullopt : std::optional(std::move(sheet));
}

/// A bottle has a line of means, "1  Jan 01 2030  ...  (avg)", and lines of other statistics.
std::optional<Sheet> read_bottles(const TextFile &file) {
  const auto header =
      std::find_if(file.lines.begin(), file.lines.end(), [](const std::string &line) {
        return !is_commented(line) && !trim(line).empty();
      });
  if (header == file.lines.end() || !starts_with(fold(*header), "bottle ") ||
      !contains(*header, "Date"))
    return std::nullopt;
  // One byte for each character, as in the original encoding, so that the fields keep their width.
  std::string titles;
  for (const unsigned char c : header->substr(header->find("Date") + 4))
    if ((c & 0xc0) != 0x80)
      titles += c < 0x80 ? char(c) : 't'; // The θ of sigma-θ.
  Fields names = split_line(titles, ' ');
  const std::size_t length = titles.find_last_not_of(" \t") + 1;
  if (std::any_of(names.begin(), names.end(), [](auto &name) { return name.size() > field_width; }))
    names = fixed_fields(titles, (length + field_width / 2) / field_width);
  if (names.empty() || names.size() > limits::cast_columns)
    return std::nullopt;

  Sheet sheet{file.name, {}, {{0, {file.lines.begin(), header}}}, {}};
  for (const std::string &name : names)
    sheet.add_column(name);
  for (auto line = header + 1; line != file.lines.end(); ++line) {
    const std::size_t end = line->find("(avg)");
    if (end == std::string::npos)
      continue;
    Fields fields = split_line(line->substr(0, end), ' ');
    const auto month = std::find_if(fields.begin(), fields.end(), [](auto &field) {
      return !field.empty() && is_letter(field[0]);
    });
    fields.erase(fields.begin(), fields.end() - month > 3 ? month + 3 : fields.end());
    if (fields.size() != names.size())
      fields = fixed_fields(line->substr(0, end), names.size());
    if (fields.empty())
      sheet.unreadable_lines.push_back(line - file.lines.begin() + 1);
    else
      append_row(sheet, {fields.begin(), fields.end()});
  }
  return sheet.size() == 0 ? std::nullopt : std::optional(std::move(sheet));
}

} // namespace

std::optional<Sheet> read_sea_bird(const TextFile &file) {
  std::optional<Sheet> sheet = read_converted(file);
  return sheet ? std::move(sheet) : read_bottles(file);
}

} // namespace ostrovsky::internal
