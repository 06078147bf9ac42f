#include "formats/table_cell.h"

#include "base/text.h"
#include "formats/dates.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ostrovsky::internal {
namespace {

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), is_digit);
}

/// Such as 1,025 or 12 345 678.
bool is_grouped(std::string_view digits) {
  const std::size_t first = digits.find_first_of(",. '");
  if (first == 0 || first > 3 || digits[0] == '0' || (digits.size() - first) % 4 != 0)
    return false;
  for (std::size_t i = first; i < digits.size(); i += 4)
    if (digits[i] != digits[first] || !all_digits(digits.substr(i + 1, 3)))
      return false;
  return all_digits(digits.substr(0, first));
}

bool continues_date(const std::string &field, const std::string &word) {
  if (is_one_of(word, {"AM", "PM", "am", "pm"}))
    return contains(field, ":");
  return contains(word, ":") && is_date(field + " " + word);
}

/// Blanks also split "x (m)" and "2024-01-31 12:00", which are one field each.
std::vector<std::string> rejoin(const std::vector<std::string> &words) {
  std::vector<std::string> fields;
  bool in_brackets = false;
  for (const std::string &word : words) {
    const bool opens = word.find_first_of("([") != std::string::npos;
    const bool is_unit = word.find_first_of("([") == 0;
    if (!fields.empty() && (in_brackets || is_unit || continues_date(fields.back(), word)))
      fields.back() += " " + word;
    else
      fields.push_back(word);
    in_brackets = (in_brackets || opens) && word.find_first_of(")]") == std::string::npos;
  }
  return fields;
}

} // namespace

std::optional<WrittenNumber> parse_number(const std::string &text) {
  const std::size_t start = text.find_first_of("+-") == 0 ? 1 : 0;
  const std::size_t exponent = std::min(text.find_first_of("eEdD"), text.size());
  if (exponent <= start)
    return std::nullopt;
  const std::string_view mantissa = std::string_view(text).substr(start, exponent - start);
  std::size_t mark = mantissa.find_last_of(".,");
  if (mark != std::string::npos && mantissa.find(mantissa[mark]) != mark)
    mark = std::string::npos; // It occurs twice, so it groups digits.
  const std::string_view whole = mantissa.substr(0, mark);
  const std::string_view fraction = mark == std::string::npos ? "" : mantissa.substr(mark + 1);
  const char decimal_mark = mark == std::string::npos ? '\0' : mantissa[mark];
  if (!(all_digits(whole) || is_grouped(whole)) || !all_digits(fraction) ||
      (decimal_mark == ',' && fraction.empty()))
    return std::nullopt;

  std::string clean = text[0] == '-' ? "-" : "";
  std::copy_if(whole.begin(), whole.end(), std::back_inserter(clean), is_digit);
  clean.append(".").append(fraction);
  if (exponent < text.size())
    clean += "e" + text.substr(exponent + 1);
  double value = 0;
  const auto [end, error] = std::from_chars(clean.data(), clean.data() + clean.size(), value);
  if (end != clean.data() + clean.size())
    return std::nullopt;
  if (error == std::errc::result_out_of_range && !contains(clean, "e-"))
    return std::nullopt;
  return WrittenNumber{value, decimal_mark,
                       decimal_mark != 0 && exponent == text.size() && is_grouped(mantissa)};
}

bool is_value(const std::string &text) {
  return parse_number(text) || is_date(text) || parse_time_of_day(text);
}

bool is_missing(const std::string &text) {
  if (text.size() > 4)
    return false;
  const std::string word = fold(text);
  const auto words = {"",     "nan", "-nan", "na",  "n/a", "#n/a", "null",
                      "none", "-",   "--",   "---", "nd",  "n.d."};
  return std::find(words.begin(), words.end(), word) != words.end();
}

Fields split_line(const std::string &line, char delimiter) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  std::vector<std::string> fields(1);
  char open_quote = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const char next = i + 1 < line.size() ? line[i + 1] : ' ';
    if (open_quote != 0) {
      if (c != open_quote || next == c)
        fields.back() += c;
      if (c == open_quote && next == c)
        ++i;
      else if (c == open_quote)
        open_quote = 0;
    } else if (delimiter == ' ' ? is_blank(c) : c == delimiter) {
      if (delimiter != ' ' || !fields.back().empty())
        fields.emplace_back();
    } else if ((c == '"' || c == '\'') && fields.back().empty()) {
      open_quote = c;
    } else if (c == '#' && i > 0 && is_blank(line[i - 1]) && (is_blank(next) || delimiter == ' ')) {
      break;
    } else if (!is_blank(c) || !fields.back().empty()) {
      fields.back() += c;
    }
  }
  for (std::string &field : fields)
    field = trim(field);
  while (!fields.empty() && fields.back().empty())
    fields.pop_back();
  return fields;
}

Fields split_fields(const std::string &line, char delimiter) {
  return delimiter == ' ' ? rejoin(split_line(line, delimiter)) : split_line(line, delimiter);
}

} // namespace ostrovsky::internal
