#include "formats/sheets/listed_columns.h"

#include "base/text.h"
#include "formats/sheets/header_line.h"

#include <regex>

namespace ostrovsky::internal {

namespace {

/// Longer lines are no entries of a list, and would be slow to match.
constexpr std::size_t longest_line = 300;

/// "Temperature:Primary  'deg C (ITS90)'  2.1  9.5" has a unit, and then its range.
std::string title_of_entry(const std::string &entry, bool is_table_row) {
  const Fields words = split_line(entry, ' ');
  if (!is_table_row || words.size() < 2 || (entry.find_first_of("[(") < entry.find('\'')))
    return trim(entry);
  const std::size_t gap = entry.find("  ");
  if (gap == std::string::npos || entry[0] == '\'' || entry.find('\'') < gap)
    return contains(entry, "'") || words.size() > 3 ||
                   (words.size() == 2 && contains(words[0], ":"))
               ? words[0] + " [" + words[1] + "]"
               : trim(entry);
  const Fields rest = split_line(entry.substr(gap), ' ');
  return entry.substr(0, gap) + (rest.empty() || parse_number(rest[0]) ? "" : " [" + rest[0] + "]");
}

/// Lists of "Field1 : Depth (m)", "Channel[1]: ...", "Column 1 = ..." or "1 Pressure decibar".
std::vector<Fields> numbered_lists(const std::vector<std::string> &preamble) {
  static const std::regex entry(
      R"(\s*((?:field|column|col|channel|chan|name|variable|var|parameter)\.?)?\s*[\[#]?(\d{1,4})\]?(\s*[:=.)-]\s*|\s+)([A-Za-z'].*))",
      std::regex::icase);
  std::vector<Fields> lists;
  int next = -1;
  for (const std::string &line : preamble) {
    const std::string text = line.size() > longest_line ? "" : trim(plain(uncommented(line)));
    std::smatch match;
    if (!std::regex_match(text, match, entry))
      continue;
    const int number = std::stoi(match[2]);
    if (number != next && number <= 1)
      lists.emplace_back();
    else if (number != next)
      continue;
    lists.back().push_back(
        title_of_entry(match[4], !match[1].matched && trim(match[3].str()).empty()));
    next = number + 1;
  }
  return lists;
}

/// Canada's Ocean Data Format has a PARAMETER_HEADER for each column.
Fields parameter_headers(const std::vector<std::string> &preamble) {
  Fields titles;
  std::string code;
  std::string unit;
  bool inside = false;
  for (const std::string &line : preamble) {
    const std::size_t equals = line.find('=');
    if (equals == std::string::npos) {
      inside = starts_with(trim(line), "PARAMETER_HEADER");
      titles.resize(titles.size() + (inside ? 1 : 0));
      code = unit = "";
    } else if (const Fields value = split_line(trim(line.substr(equals + 1)), ',');
               inside && !value.empty()) {
      const std::string key = fold(line.substr(0, equals));
      code = key == "code" || (key == "wmo_code" && code.empty()) ? value[0] : code;
      unit = key == "units" ? value[0] : unit;
      titles.back() = code;
      if (!unit.empty())
        titles.back().append(" [").append(unit).append("]");
    }
  }
  return titles;
}

} // namespace

Fields find_listed_titles(const std::vector<std::string> &preamble, std::size_t width,
                          const Vocabulary &vocabulary) {
  std::vector<Fields> lists = numbered_lists(preamble);
  lists.push_back(parameter_headers(preamble));
  Fields best;
  for (Fields &titles : lists) {
    if (titles.size() == width &&
        count_known(titles, vocabulary) > std::max<std::size_t>(1, count_known(best, vocabulary)))
      best = std::move(titles);
  }
  return best;
}

} // namespace ostrovsky::internal
