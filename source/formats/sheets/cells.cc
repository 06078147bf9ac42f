#include "formats/sheets/cells.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ostrovsky::internal {

namespace {

constexpr const char *comment_marks = "#%*!/;";

bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

std::string_view without_blanks(std::string_view text) {
  while (!text.empty() && is_blank(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back()))
    text.remove_suffix(1);
  return text;
}

} // namespace

std::vector<std::string_view> &RowSplitter::split(const std::string &line) {
  views.clear();
  const auto needs_care = [](char c) {
    return c == '"' || c == '\'' || c == '#' || static_cast<unsigned char>(c) >= 0x80;
  };
  if (std::any_of(line.begin(), line.end(), needs_care)) {
    copies = split_line(plain(line), delimiter);
    views.assign(copies.begin(), copies.end());
    return views;
  }
  const std::string_view text = line;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = start;
    while (end < text.size() && !(delimiter == ' ' ? is_blank(text[end]) : text[end] == delimiter))
      ++end;
    if (delimiter != ' ' || end > start)
      views.push_back(without_blanks(text.substr(start, end - start)));
  }
  while (!views.empty() && views.back().empty())
    views.pop_back();
  return views;
}

double number_in(std::string_view field) {
  double value = NAN;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  if (error == std::errc() && end == field.data() + field.size())
    return std::isfinite(value) ? value : NAN;
  if (field.empty() || is_letter(field[0]) || contains(field, ":"))
    return NAN;
  const std::optional<WrittenNumber> written = parse_number(std::string(field));
  return written ? written->value : NAN;
}

void append_row(Sheet &sheet, const std::vector<std::string_view> &fields) {
  require((sheet.size() + 1) * sheet.columns.size() <= limits::cast_values,
          "{} has more than {} values, the limit for a cast.", sheet.name, limits::cast_values);
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const std::string_view field = i < fields.size() ? fields[i] : std::string_view();
    double value = number_in(field);
    // Beside decimal points, the comma of 40,079 groups thousands.
    if (const std::size_t comma = field.find(',');
        comma != std::string_view::npos && comma + 4 == field.size() &&
        std::any_of(fields.begin(), fields.end(), [](auto other) {
          return contains(other, ".") && !contains(other, ",") && !std::isnan(number_in(other));
        }))
      value = std::round(1000 * value);
    sheet.columns[i].append(
        value, std::isnan(value) && !is_missing(std::string(field)) ? field : std::string_view());
  }
}

bool is_commented(std::string_view line) {
  line = without_blanks(line);
  return !line.empty() && contains(comment_marks, line.substr(0, 1));
}

std::string uncommented(const std::string &line) {
  const std::size_t first = line.find_first_not_of(" \t");
  if (!is_commented(line))
    return line;
  // Blanks in their place keep the columns where they are.
  std::string text = line;
  for (std::size_t i = first; i < text.size() && is_commented(text.substr(i, 1)); ++i)
    text[i] = ' ';
  return text;
}

} // namespace ostrovsky::internal
