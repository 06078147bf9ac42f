#include "formats/sheets/header_line.h"

#include "base/text.h"
#include "formats/dates.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

namespace {

/// A header stands within this many lines above the rows.
constexpr std::size_t reach = 300;

struct Span {
  std::size_t start, end;
};

/// Where the fields stand in their line, in characters.
std::vector<Span> spans_of(const Fields &fields, const std::string &line) {
  const auto characters = [&](std::size_t bytes) {
    return std::size_t(std::count_if(line.begin(),
                                     line.begin() + long(std::min(bytes, line.size())),
                                     [](char c) { return (c & 0xc0) != 0x80; }));
  };
  std::vector<Span> spans;
  std::size_t from = 0;
  for (const std::string &field : fields) {
    const std::size_t start =
        std::min(line.find(field.substr(0, field.find(' ')), from), line.size());
    from = start + field.size();
    spans.push_back({characters(start), characters(from)});
  }
  return spans;
}

/// Gives each word to the column that it stands over. Empty if one stands over two, or none.
Fields by_position(const Fields &words, const std::string &line, const std::string &row,
                   bool every_word) {
  const std::vector<Span> columns = spans_of(split_line(row, ' '), row);
  const std::vector<Span> spans = spans_of(words, line);
  Fields titles(columns.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::vector<std::size_t> under;
    for (std::size_t column = 0; column < columns.size(); ++column)
      if (columns[column].start <= spans[i].end && spans[i].start <= columns[column].end)
        under.push_back(column);
    if (under.size() == 1)
      titles[under[0]] = trim(titles[under[0]] + " " + words[i]);
    else if (every_word)
      return {};
  }
  return titles;
}

/// A date takes any number of words in the header, and of fields in the rows.
Fields around_dates(const Fields &words, const std::string &row) {
  const Fields fields = split_line(row, ' ');
  std::vector<bool> dated(fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    dated[i] = dated[i] || is_date(fields[i]) || parse_time_of_day(fields[i]) ||
               is_one_of(fields[i], {"AM", "PM"});
    if (i + 2 < fields.size() && is_date(fields[i] + " " + fields[i + 1] + " " + fields[i + 2]))
      dated[i] = dated[i + 1] = dated[i + 2] = true;
  }
  if (std::count(dated.begin(), dated.end(), true) == 0)
    return {};
  Fields titles(fields.size(), "time");
  std::size_t column = 0;
  for (const std::string &word : words) {
    const std::string text = fold(word); // An altimeter or a centimetre is no time.
    if (contains(text, "date") || (contains(text, "time") && !contains(text, "timet")) ||
        contains(text, "yy") || contains(text, "hh") || is_one_of(text, {"&", "and", "/", "utc"}))
      continue;
    while (column < fields.size() && dated[column])
      ++column;
    if (column == fields.size())
      return {};
    titles[column++] = word;
  }
  return std::count(dated.begin() + long(column), dated.end(), false) == 0 ? titles : Fields();
}

/// For titles of several words, which wider gaps part.
Fields between_gaps(const std::string &line) {
  std::string text = trim(line);
  for (std::size_t at = text.find("  "); at != std::string::npos; at = text.find("  ", at))
    text.replace(at, text.find_first_not_of(' ', at) - at, "\t");
  Fields titles = split_line(text, '\t');
  titles.erase(std::remove(titles.begin(), titles.end(), ""), titles.end());
  return titles;
}

Fields align_between_blanks(const std::string &line, const std::string &row, std::size_t width) {
  Fields words = titles_in(line, ' ');
  if (words.size() == width + 1 && words[0].back() == ':') // "Columns: ..."
    words.erase(words.begin());
  const Fields parted = between_gaps(line);
  for (const Fields &titles : {parted, around_dates(parted, row), around_dates(words, row), words,
                               split_line(line, ','), split_line(line, ';')})
    if (titles.size() == width)
      return titles;
  if (words.size() + 1 == width &&
      starts_with(trim(line), "\"")) { // R leaves its row names untitled.
    words.insert(words.begin(), "");
    return words;
  }
  Fields placed = by_position(words, line, row, true);
  if (2 * std::size_t(std::count(placed.begin(), placed.end(), "")) > width || parted.size() < 2)
    return {};
  return placed;
}

/// Empty if the line cannot be the header.
Fields align(const std::string &line, const std::string &row, const RowShape &shape) {
  std::string dashed = line; // Sippican's older "Depth (m) - Temperature (C)".
  for (std::size_t at = dashed.find(" - "); at != std::string::npos; at = dashed.find(" - ", at))
    dashed.replace(at, 3, "|");
  if (Fields titles = titles_in(dashed, '|'); dashed != line && titles.size() == shape.width)
    return titles;
  if (shape.delimiter == ' ')
    return align_between_blanks(line, row, shape.width);
  Fields titles = titles_in(line, shape.delimiter);
  // Tabs may be repeated to line things up, and not equally often in the header.
  const Fields fields = split_line(row, shape.delimiter);
  const auto filled = [](const Fields &all) {
    return all.size() - std::count(all.begin(), all.end(), "");
  };
  if (shape.delimiter == '\t' && titles.size() != fields.size() &&
      filled(titles) == filled(fields)) {
    titles.erase(std::remove(titles.begin(), titles.end(), ""), titles.end());
    for (std::size_t i = 0; i < fields.size(); ++i)
      if (fields[i].empty())
        titles.insert(titles.begin() + long(i), "");
  }
  if (titles.size() + 1 == shape.width && contains(line, "\"")) // R leaves its row names untitled.
    titles.insert(titles.begin(), "");
  if (titles.size() >= shape.width)
    return titles;
  titles = titles_in(line, ' ');
  return titles.size() == shape.width ? titles : Fields();
}

bool is_rule(const std::string &line) {
  return line.find_first_not_of("-=_*#%!~ \t|,;") == std::string::npos;
}

/// From a line between the header and the rows. `above` shows where the columns stand.
void add_units(Fields &titles, const std::string &line, const std::string &above,
               const RowShape &shape) {
  Fields units = shape.delimiter == ' ' ? titles_in(line, ' ')
                                        : split_line(uncommented(line), shape.delimiter);
  if (shape.delimiter == ' ') {
    // "[ dbar]  [ degC]" is one word to the splitter, which takes a bracket to follow a name.
    if (starts_with(trim(uncommented(line)), "[") || starts_with(trim(uncommented(line)), "(")) {
      units.clear();
      for (std::size_t at = line.find_first_of("[("); at != std::string::npos;
           at = line.find_first_of("[(", at + 1))
        units.push_back(line.substr(at, line.find_first_of("])", at) - at + 1));
    } else if (const Fields parted = between_gaps(uncommented(line));
               parted.size() == titles.size()) {
      units = parted;
    }
    if (units.size() != titles.size())
      units = by_position(units, line, above, false);
  }
  for (std::size_t i = 0; i < std::min(units.size(), titles.size()); ++i)
    if (!units[i].empty() && !is_rule(units[i]) &&
        titles[i].find_first_of("[(") == std::string::npos)
      titles[i] += units[i].find_first_of("[(") == 0 ? " " + units[i] : " [" + units[i] + "]";
}

/// Whether a line holds units, and is no remark: one of its words is a common one.
bool has_units(const std::string &line) {
  const std::vector<std::string> words = words_of(line);
  const bool is_remark = contains(line, "=") || contains(line, ": ");
  return !is_remark && std::any_of(words.begin(), words.end(), [](const std::string &word) {
    return is_one_of(word, {"m",   "cm",  "km",  "ft",  "db",   "dbar", "dbars", "bar",
                            "pa",  "kpa", "mpa", "psi", "c",    "f",    "k",     "psu",
                            "ppt", "pss", "its", "kg",  "feet", "ms"}) ||
           contains(word, "deg") || contains(word, "\u00b0") || contains(word, "meter") ||
           contains(word, "metre") || contains(word, "decibar") || contains(word, "fathom") ||
           contains(word, "celsius") || contains(word, "kelvin");
  });
}

} // namespace

Fields titles_in(const std::string &line, char delimiter) {
  std::string text = trim(plain(uncommented(line))).empty() ? "" : plain(uncommented(line));
  if (delimiter != ' ' && starts_with(trim(line), std::string(1, delimiter)) && delimiter == ';')
    text = plain(line);
  // A list of titles may be wrapped: "[u rho z]", "fields=depth,wt".
  if (const std::string inner = trim(text); inner.size() > 2 && inner.find_last_of("[(") == 0 &&
                                            inner.find_first_of("])") == inner.size() - 1)
    text = inner.substr(1, inner.size() - 2);
  if (const std::size_t equals = text.find('=');
      equals != std::string::npos &&
      is_one_of(fold(text.substr(0, equals)), {"fields", "units", "columns", "variables"}))
    text.erase(0, equals + 1);
  std::replace(text.begin(), text.end(), '#', 'n'); // "Scan #" starts no comment.
  Fields titles = split_fields(text, delimiter);
  // A delimiter within brackets, as in "Temperature [ITS-90, deg C]", parts nothing.
  for (std::size_t i = 0; delimiter != ' ' && i + 1 < titles.size(); ++i)
    if (contains(titles[i], "[") && !contains(titles[i], "]") && contains(titles[i + 1], "]") &&
        !contains(titles[i + 1], "[")) {
      titles[i] += ", " + titles[i + 1];
      titles.erase(titles.begin() + long(i) + 1);
    }
  return titles;
}

std::size_t count_known(const Fields &titles, const Vocabulary &vocabulary) {
  return std::count_if(titles.begin(), titles.end(), vocabulary.is_known);
}

Fields find_titles(const std::vector<std::string> &preamble, const std::string &first_row,
                   const RowShape &shape, const Vocabulary &vocabulary) {
  Fields best;
  std::size_t best_line = 0;
  std::size_t best_score = 0;
  std::size_t passed = 0;
  for (std::size_t i = preamble.size(); i > 0 && passed < reach; --i) {
    const std::string &line = preamble[i - 1];
    if (is_rule(line))
      continue;
    Fields titles = align(line, first_row, shape);
    // Numbers are titles beside a level, or after the time of a thermistor chain.
    if (std::any_of(titles.begin(), titles.end(), is_value) &&
        std::none_of(titles.begin(), titles.end(), vocabulary.is_level) &&
        (is_value(titles[0]) || !is_value(titles.back())))
      titles.clear();
    const std::size_t known = count_known(titles, vocabulary);
    const bool near = ++passed <= 2;
    // A line of units may hold what passes for a name, such as m, s or dbar; the names stand above.
    const bool is_units =
        has_units(line) && std::none_of(titles.begin(), titles.end(), vocabulary.is_level);
    const std::size_t score = titles.empty() || (!near && known < 2) ? 0
                              : is_units && known < 2                ? 1
                                                                     : 2 + known;
    if (score > best_score && (best_score < 4 || passed <= 3)) {
      best = std::move(titles);
      best_line = i - 1;
      best_score = score;
    }
  }
  for (std::size_t i = best_line + 1; !best.empty() && i < std::min(preamble.size(), best_line + 4);
       ++i)
    if (const bool listed = starts_with(fold(uncommented(preamble[i])), "units=");
        listed || has_units(preamble[i])) {
      const std::string header = plain(uncommented(preamble[best_line]));
      add_units(best, listed ? preamble[i].substr(preamble[i].find('=') + 1) : preamble[i],
                split_line(header, ' ') == best ? header : first_row, shape);
      break;
    }
  return best;
}

} // namespace ostrovsky::internal
