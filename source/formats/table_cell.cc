#include "formats/table_cell.h"

#include "base/text.h"

#include <boost/date_time/gregorian/gregorian_types.hpp>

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

/// Reads a date from left to right.
class Scanner {
public:
  explicit Scanner(std::string_view text) : rest(text) {}

  bool skip(std::string_view any_of) {
    const bool found = !rest.empty() && contains(any_of, rest.substr(0, 1));
    rest.remove_prefix(found ? 1 : 0);
    return found;
  }

  /// Up to `digits` digits, and at most `largest`.
  int number(std::size_t digits, int largest) {
    int value = 0;
    good = good && at_digit();
    for (; digits > 0 && at_digit(); --digits, rest.remove_prefix(1))
      value = 10 * value + (rest[0] - '0');
    good = good && value <= largest;
    return value;
  }

  double fraction() {
    double value = 0;
    for (double weight = 0.1; at_digit(); weight /= 10)
      value += weight * number(1, 9);
    return value;
  }

  bool at_digit() const { return !rest.empty() && is_digit(rest[0]); }

  std::string_view rest;
  bool good = true;
};

double seconds_of_day(Scanner &scanner) {
  double seconds = 3600.0 * scanner.number(2, 24);
  if (scanner.skip(":"))
    seconds += 60.0 * scanner.number(2, 59);
  if (scanner.skip(":"))
    seconds += scanner.number(2, 60);
  if (scanner.skip(".,"))
    seconds += scanner.fraction();
  scanner.skip(" ");
  const int east = starts_with(scanner.rest, "-") ? -1 : 1;
  if (scanner.skip("+-")) {
    seconds -= east * 3600.0 * scanner.number(2, 14);
    if (scanner.skip(":") || scanner.at_digit())
      seconds -= east * 60.0 * scanner.number(2, 59);
  } else if (const std::string zone = fold(scanner.rest); zone == "z" || zone == "utc") {
    scanner.rest = {};
  }
  return seconds;
}

/// Blanks also split "x (m)" and "2024-01-31 12:00", which are one field each.
std::vector<std::string> rejoin(const std::vector<std::string> &words) {
  std::vector<std::string> fields;
  bool in_brackets = false;
  for (const std::string &word : words) {
    const bool opens = word.find_first_of("([") != std::string::npos;
    const bool is_unit = word.find_first_of("([") == 0;
    if (!fields.empty() &&
        (in_brackets || is_unit || (contains(word, ":") && parse_date(fields.back() + " " + word))))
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

std::optional<double> parse_date(const std::string &text) {
  if (text.size() < 8 || (text[4] != '-' && text[4] != '/'))
    return std::nullopt;
  Scanner scanner(text);
  const int year = scanner.number(4, 9999);
  const int month = scanner.skip("-/") ? scanner.number(2, 12) : 0;
  const int day = scanner.skip("-/") ? scanner.number(2, 31) : 0;
  const double seconds = scanner.skip("Tt ") ? seconds_of_day(scanner) : 0.0;
  using boost::gregorian::date;
  if (!scanner.good || !scanner.rest.empty() || year < 1400 || month < 1 || day < 1 ||
      day > date(year, month, 1).end_of_month().day())
    return std::nullopt;
  return 86400.0 * static_cast<double>((date(year, month, day) - date(1970, 1, 1)).days()) +
         seconds;
}

bool is_missing(const std::string &text) {
  if (text.size() > 4)
    return false;
  const std::string word = fold(text);
  const auto words = {"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::vector<std::string> split_fields(const std::string &line, char delimiter) {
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
  return delimiter == ' ' ? rejoin(fields) : fields;
}

} // namespace ostrovsky::internal
