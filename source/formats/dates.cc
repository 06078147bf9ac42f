#include "formats/dates.h"

#include "base/text.h"

#include <boost/date_time/gregorian/gregorian_types.hpp>
#include <fmt/chrono.h>

#include <array>
#include <cmath>

namespace ostrovsky::internal {

namespace {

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
  if (const std::string half = fold(scanner.rest.substr(0, 2)); half == "am" || half == "pm") {
    constexpr double noon = 12 * 3600;
    scanner.good = scanner.good && seconds < noon + 3600;
    seconds = std::fmod(seconds, noon) + (half == "pm" ? noon : 0);
    scanner.rest.remove_prefix(2);
    scanner.skip(" ");
  }
  const int east = starts_with(scanner.rest, "-") ? -1 : 1;
  if (scanner.skip("+-")) {
    seconds -= east * 3600.0 * scanner.number(2, 14);
    if (scanner.skip(":") || scanner.at_digit())
      seconds -= east * 60.0 * scanner.number(2, 59);
  } else if (const std::string zone = fold(scanner.rest);
             zone == "z" || zone == "utc" || zone == "gmt") {
    scanner.rest = {};
  }
  return seconds;
}

/// One of the three parts of a date.
struct Part {
  int value = 0;
  bool is_month = false, is_year = false;
};

Part read_part(Scanner &scanner) {
  const std::size_t before = scanner.rest.size();
  if (scanner.at_digit()) {
    const int value = scanner.number(4, 9999);
    const std::size_t digits = before - scanner.rest.size();
    scanner.good = scanner.good && digits != 3;
    return {value, false, digits == 4};
  }
  std::size_t letters = 0;
  while (letters < before && is_letter(scanner.rest[letters]))
    ++letters;
  const std::string word = fold(scanner.rest.substr(0, letters));
  scanner.rest.remove_prefix(letters);
  int month = 1;
  for (const char *name : {"january", "february", "march", "april", "may", "june", "july", "august",
                           "september", "october", "november", "december"}) {
    if (word.size() >= 3 && starts_with(name, word))
      return {month, true, false};
    ++month;
  }
  scanner.good = false;
  return {};
}

std::optional<double> read_day(Scanner &scanner, DateOrder order) {
  std::array<Part, 3> parts;
  std::array<char, 2> separators{};
  for (std::size_t i = 0; i < 3 && scanner.good; ++i) {
    parts[i] = read_part(scanner);
    if (i < 2) {
      separators[i] = scanner.rest.empty() ? ' ' : scanner.rest[0];
      scanner.good = scanner.skip("-/., ") && scanner.good;
      scanner.skip(" ");
    }
  }
  const bool named = parts[0].is_month || parts[1].is_month;
  if (!scanner.good || parts[1].is_year || parts[2].is_month ||
      (!named && (separators[0] != separators[1] || separators[0] == ' ' || separators[0] == ',')))
    return std::nullopt;
  if (parts[0].is_year)
    order = DateOrder::year_first;
  else if (named)
    order = parts[0].is_month ? DateOrder::month_first : DateOrder::day_first;
  else if (separators[0] == '.')
    order = DateOrder::day_first;
  const Part &year = parts[order == DateOrder::year_first ? 0 : 2];
  const int month = parts[order == DateOrder::month_first ? 0 : 1].value;
  const int day = parts[order == DateOrder::day_first     ? 0
                        : order == DateOrder::month_first ? 1
                                                          : 2]
                      .value;
  const int century = year.is_year ? 0 : year.value < 69 ? 2000 : 1900; // As POSIX has it.
  return seconds_since_1970(century + year.value, month, day);
}

} // namespace

std::optional<double> seconds_since_1970(int year, int month, int day) {
  using boost::gregorian::date;
  if (year < 1400 || year > 9999 || month < 1 || month > 12 || day < 1 ||
      day > date(year, month, 1).end_of_month().day())
    return std::nullopt;
  return 86400.0 * static_cast<double>((date(year, month, day) - date(1970, 1, 1)).days());
}

std::optional<double> parse_date(const std::string &text, DateOrder order) {
  if (text.size() < 6)
    return std::nullopt;
  Scanner scanner(text);
  const std::optional<double> midnight = read_day(scanner, order);
  if (!midnight)
    return std::nullopt;
  scanner.skip(",");
  const bool has_time = scanner.skip("Tt _");
  while (scanner.skip(" ")) {
  }
  const double seconds = has_time ? seconds_of_day(scanner) : 0.0;
  return scanner.good && scanner.rest.empty() ? std::optional(*midnight + seconds) : std::nullopt;
}

bool is_date(const std::string &text) {
  return parse_date(text, DateOrder::day_first) || parse_date(text, DateOrder::month_first) ||
         parse_date(text, DateOrder::year_first);
}

std::optional<double> parse_time_of_day(const std::string &text) {
  if (text.find(':') > 2)
    return std::nullopt;
  Scanner scanner(text);
  const double seconds = seconds_of_day(scanner);
  return scanner.good && scanner.rest.empty() ? std::optional(seconds) : std::nullopt;
}

std::string format_date(double seconds) {
  return fmt::format("{:%Y-%m-%d %H:%M:%S}", fmt::gmtime(std::time_t(std::llround(seconds))));
}

} // namespace ostrovsky::internal
