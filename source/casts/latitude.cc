#include "casts/latitude.h"

#include "base/statistics.h"
#include "base/text.h"
#include "formats/table_cell.h"

#include <fmt/core.h>

#include <regex>

namespace ostrovsky::internal {

namespace {

/// Runs of digits with their decimal mark, runs of letters, and signs.
std::vector<std::string> tokens_of(const std::string &text) {
  std::vector<std::string> tokens;
  for (std::size_t i = 0, end = 0; i < text.size(); i = end) {
    end = i + 1;
    if (is_digit(text[i]) || (text[i] == '.' && end < text.size() && is_digit(text[end]))) {
      end = std::min(text.find_first_not_of("0123456789", end), text.size());
      if (text[i] != '.' && end + 1 < text.size() && (text[end] == '.' || text[end] == ',') &&
          is_digit(text[end + 1]))
        end = std::min(text.find_first_not_of("0123456789", end + 1), text.size());
      // An exponent has its sign, where "10e" is ten degrees east.
      if (end + 2 < text.size() && (text[end] == 'e' || text[end] == 'd') &&
          (text[end + 1] == '+' || text[end + 1] == '-') && is_digit(text[end + 2]))
        end = std::min(text.find_first_not_of("0123456789", end + 2), text.size());
    } else if (text[i] >= 'a' && text[i] <= 'z') {
      end = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", end), text.size());
    } else if (!contains(",;*/|", text.substr(i, 1)) && !(text[i] == '-' && tokens.empty())) {
      continue;
    }
    tokens.push_back(text.substr(i, end - i));
  }
  return tokens;
}

int hemisphere_of(const std::string &word) {
  return is_one_of(word, {"s", "south", "w", "west"})   ? -1
         : is_one_of(word, {"n", "north", "e", "east"}) ? 1
                                                        : 0;
}

struct Statement {
  double degrees;
  int rank; ///< The lowest is taken.
};

/// Where "lat" or "lon" starts a word of its own, or ends one such as "StartLatitude".
std::size_t find_key(const std::string &line, const std::string &word,
                     const std::string &long_word) {
  for (std::size_t at = line.find(word); at != std::string::npos; at = line.find(word, at + 1)) {
    const std::size_t end = at + word.size() + (line.compare(at, 4, "long") == 0 ? 1 : 0);
    if (line.compare(at, long_word.size(), long_word) == 0 ||
        ((at == 0 || !is_letter(line[at - 1])) && (end >= line.size() || !is_letter(line[end]))))
      return at;
  }
  return std::string::npos;
}

std::optional<Statement> statement_in(std::string line, bool latitude) {
  const std::size_t at =
      latitude ? find_key(line, "lat", "latitude") : find_key(line, "lon", "longitude");
  if (at == std::string::npos) {
    static const std::regex place(
        R"(^\W*(gps )?(position|location|pos|coordinates)\W*[:=,] *((\d[\d .,:'"]*(\xc2\xb0[\d .,'"]*)?[ns]\b|[ns] ?\d).*))");
    std::smatch match;
    const auto degrees =
        latitude && std::regex_match(line, match, place) ? parse_degrees(match[3]) : std::nullopt;
    return degrees ? std::optional(Statement{*degrees, 1}) : std::nullopt;
  }
  const std::string before = line.substr(at > 14 ? at - 14 : 0, std::min<std::size_t>(at, 14));
  const std::size_t digit = line.find_first_of("0123456789", at);
  if (digit == std::string::npos || contains(before, "default"))
    return std::nullopt;
  std::size_t start = line.find_first_of(":=", at);
  start = start < digit ? start : line.find_first_of(",;", at);
  start = start < digit ? start : line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at);
  const std::string key = line.substr(at, start - at);
  std::string value = line.substr(start + 1);
  if (line[start] == ',' || line[start] == ';')
    value = value.substr(0, value.find(line[start], digit - start - 1));
  else if (start < digit && line[start] == '-')
    value = "-" + value;
  if (const std::size_t bracket = value.find_first_of("])");
      bracket < value.find_first_of("0123456789"))
    value.erase(0, bracket + 1);
  // In "Lat/Lon: -30 10" the second number is no count of minutes, and in "Lon/Lat" the first no
  // latitude.
  if ((contains(key, "lon") && latitude && value.find_first_of("ns") == std::string::npos))
    value = value.substr(0, value.find_first_of(" ,/", value.find_first_of("0123456789")));
  if (latitude && contains(before, "lon") &&
      before.find_first_of("0123456789") == std::string::npos)
    return std::nullopt;
  std::optional<double> degrees = parse_degrees(value);
  if (!degrees)
    return std::nullopt;
  if (const std::vector<std::string> words = words_of(key);
      *degrees > 0 && !words.empty() && latitude &&
      (hemisphere_of(words.back()) < 0 || contains(key, "\u00b0s")))
    degrees = -*degrees;
  const bool secondary = contains(before + key, "end") || contains(before + key, "min") ||
                         contains(before + key, "max") || contains(before, "bound") ||
                         contains(before, "stop");
  // Sea-Bird's "Depth [salt water, m], lat = 48" is what the operator typed for the conversion.
  return Statement{
      *degrees, contains(line, "# name") || contains(line, "derive") || contains(line, "calib") ? 3
                : secondary                                                                     ? 2
                : contains(before, "nmea")                                                      ? -1
                                           : 0};
}

/// A receiver without a fix writes 0, 0, and an archive the same fill value twice.
bool is_real(double latitude, std::optional<double> longitude) {
  return std::abs(latitude) <= 90 &&
         !(longitude == latitude &&
           (latitude == 0 || latitude == -9 || latitude == -1 || latitude == -9.99)) &&
         latitude != -9.99e-29 &&
         !(std::abs(latitude) == 90 && std::abs(longitude.value_or(0)) >= 180);
}

std::vector<double> degrees_in(const Sheet &sheet, const std::vector<Candidate> &candidates) {
  std::vector<double> values(sheet.size(), NAN);
  for (std::size_t row = 0; row < sheet.size() && !candidates.empty();
       row += 1 + sheet.size() / 1000) {
    const Sheet::Column &column = sheet.columns[candidates[0].column];
    values[row] = std::isnan(column.values[row]) ? parse_degrees(column.label(row)).value_or(NAN)
                                                 : column.values[row];
  }
  return values;
}

std::optional<double> from_column(const Sheet &sheet, const Columns &columns) {
  const std::vector<Candidate> candidates = columns.of({Role::latitude});
  if (candidates.empty())
    return std::nullopt;
  const std::vector<double> latitudes = degrees_in(sheet, candidates);
  const std::vector<double> longitudes = degrees_in(sheet, columns.of({Role::longitude}));
  const std::string text = all_text_of(sheet.columns[candidates[0].column]);
  const bool southwards = hemisphere_of(words_of(text).back()) < 0 || contains(text, "\u00b0s");
  for (std::size_t row = 0; row < sheet.size(); ++row) {
    if (!is_real(latitudes[row], longitudes[row]))
      continue;
    const std::size_t next = candidates[0].column + 1;
    const bool marked = next < sheet.columns.size() && fold(sheet.columns[next].label(row)) == "s";
    const std::string beside = next < sheet.columns.size() ? fold(sheet.columns[next].title) : "";
    const double minutes =
        contains(beside, "lat") && contains(beside, "min") ? sheet.columns[next].values[row] : 0;
    return std::copysign(std::abs(latitudes[row]) + (minutes < 60 ? minutes / 60 : 0),
                         southwards || marked ? -1 : latitudes[row]);
  }
  return std::nullopt;
}

} // namespace

std::optional<double> parse_degrees(const std::string &text) {
  std::vector<double> parts;
  int sign = 0;
  bool has_letter = false;
  bool has_minutes_word = false;
  bool is_complete = false;
  for (const std::string &token : tokens_of(fold(text))) {
    if (const auto number = parse_number(token)) {
      if (is_complete || parts.size() == 3)
        break;
      parts.push_back(number->value);
      is_complete = number->decimal_mark != 0;
    } else if (token == "-") {
      sign = -1;
    } else if (is_one_of(token, {"d", "deg", "degree", "degrees", "m", "min", "sec"}) ||
               (token == "s" && has_minutes_word && parts.size() == 3)) {
      has_minutes_word = token == "m";
    } else if (const int side = hemisphere_of(token); side != 0 && !has_letter) {
      sign = sign < 0 ? -1 : side;
      has_letter = true;
      if (!parts.empty())
        break;
    } else {
      break;
    }
  }
  if (parts.empty())
    return std::nullopt;
  if (has_letter && parts.size() == 1 && parts[0] > 180 &&
      std::fmod(parts[0], 100) < 60) // NMEA's ddmm.mm
    parts = {std::floor(parts[0] / 100), std::fmod(parts[0], 100)};
  parts.resize(3);
  if (parts[1] > 60 || parts[2] > 60)
    return std::nullopt;
  return (sign < 0 ? -1 : 1) * (parts[0] + parts[1] / 60 + parts[2] / 3600);
}

std::optional<double> find_latitude(const Sheet &sheet, const Columns &columns, Remarks &remarks) {
  std::vector<Statement> statements;
  std::optional<double> longitude;
  for (const std::string &fact : sheet.blocks[0].facts) {
    constexpr std::size_t longest_fact = 400;
    const std::string line = fold(fact.substr(0, longest_fact));
    if (const auto statement = statement_in(line, true))
      statements.push_back(*statement);
    if (const auto statement = statement_in(line, false); statement && !longitude)
      longitude = statement->degrees;
  }
  statements.erase(std::remove_if(statements.begin(), statements.end(),
                                  [&](auto &s) {
                                    return !is_real(s.degrees, longitude) ||
                                           (s.degrees == 0 && s.rank == 3);
                                  }),
                   statements.end());
  std::stable_sort(statements.begin(), statements.end(),
                   [](auto &a, auto &b) { return a.rank < b.rank; });
  // A header that stands above several stations may give their mean, or the first one's.
  if (const auto latitude = from_column(sheet, columns);
      latitude && (statements.empty() ||
                   (*latitude != 0 && std::abs(*latitude - statements[0].degrees) > 0.01)))
    return latitude;
  if (statements.empty())
    return std::nullopt;
  for (const Statement &other : statements)
    if (other.rank <= std::max(statements[0].rank, 0) &&
        std::abs(std::abs(other.degrees) - std::abs(statements[0].degrees)) > 0.5) {
      remarks.warnings.push_back(fmt::format("{} gives the latitudes {:g} and {:g}. Took the "
                                             "first; --latitude (Ocean/Latitude) sets it.",
                                             sheet.name, statements[0].degrees, other.degrees));
      break;
    }
  return statements[0].degrees;
}

} // namespace ostrovsky::internal
