#include "formats/cast_header.h"

#include "base/text.h"
#include "formats/table_cell.h"

#include <cmath>

namespace ostrovsky::internal {
namespace {

/// From "-36.22", "36.22 S" or "39 16.23 N".
std::optional<double> parse_latitude(const std::string &text) {
  std::string spaced;
  for (const char c : fold(text))
    spaced += is_digit(c) || contains(".,-", std::string(1, c)) ? std::string(1, c)
              : is_letter(c)
                  ? std::string(is_letter(spaced.empty() ? ' ' : spaced.back()) ? "" : " ") + c
                  : " ";
  double degrees = 0;
  double weight = 1;
  bool south = false;
  for (const std::string &word : split_list(spaced, " ")) {
    if (const auto number = parse_number(word); number && weight > 1e-4) {
      south = south || word[0] == '-';
      degrees += weight * std::abs(number->value);
      weight /= 60;
    } else if (!word.empty() && word != "deg") {
      south = south || word == "s" || word == "south";
      break;
    }
  }
  if (weight == 1 || degrees > 90)
    return std::nullopt;
  return south ? -degrees : degrees;
}

} // namespace

CastHeader::CastHeader(Table &table) {
  std::vector<Table::Column> sea_bird;
  for (const std::string &line : table.preamble) {
    const std::size_t separator = line.find_first_of("=:,;\t");
    if (separator == std::string::npos)
      continue;
    const std::string key = fold(line.substr(0, separator));
    const std::string value = trim(line.substr(separator + 1));
    if (starts_with(key, "# name ")) {
      // "t090C: Temperature [ITS-90, deg C]"; the description says more than the code.
      const std::size_t colon = value.find(':');
      sea_bird.emplace_back(trim(value.substr(colon == std::string::npos ? 0 : colon + 1)));
    } else if (key == "# bad_flag") {
      if (const auto number = parse_number(value))
        bad_flag = number->value;
    } else if (contains(key, "latitude") && !contains(key, "default") && !latitude) {
      const Fields fields = split_fields(value, line[separator] == ',' ? ',' : ';');
      latitude = fields.empty() ? std::nullopt : parse_latitude(fields[0]);
    }
  }
  if (sea_bird.size() == table.width())
    table.header = sea_bird;
  if (const auto column = table.find({"latitude", "lat"}); column && !latitude)
    latitude = parse_latitude(table.text(0, *column));
}

} // namespace ostrovsky::internal
