#include "formats/sheets/plain_sheet.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/sheets/header_line.h"
#include "formats/sheets/listed_columns.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ostrovsky::internal {

namespace {

using Lines = std::vector<std::string>;

/// Rows that follow one header.
struct Stretch {
  Lines preamble;
  std::vector<std::size_t> rows, damaged; ///< Indices of lines.
  Fields titles;
};

bool starts_a_station(const std::string &line, const RowShape &shape,
                      const Vocabulary &vocabulary) {
  const std::vector<std::string> words = words_of(line);
  const auto is_key = [](const std::string &word) {
    return is_one_of(word, {"station", "stnnbr", "cast", "profile", "lat", "latitude"});
  };
  if (std::any_of(words.begin(), words.begin() + long(std::min<std::size_t>(words.size(), 2)),
                  is_key))
    return true;
  return count_known(titles_in(line, shape.delimiter), vocabulary) >= 2 ||
         count_known(titles_in(line, ' '), vocabulary) >= 2;
}

/// The header of a thermistor chain may be "time,1,4,7", and so pass for a row.
bool is_header_of_depths(const std::vector<std::string_view> &fields) {
  const std::string first = fields.empty() ? "" : fold(fields[0]);
  return starts_with(first, "time") || starts_with(first, "date");
}

std::vector<Stretch> find_stretches(const TextFile &file, const RowShape &shape,
                                    const Vocabulary &vocabulary) {
  std::vector<Stretch> stretches;
  RowSplitter splitter(shape.delimiter);
  std::vector<std::size_t> between;
  std::size_t lines_examined = 0;
  const auto close_gap = [&](bool at_end) {
    // A few rows before a longer text are part of the header.
    const auto starts = [&](std::size_t i) {
      return ++lines_examined < 100'000 && starts_a_station(file.lines[i], shape, vocabulary);
    };
    if (!at_end && (stretches.empty() || (stretches.back().rows.size() < 3 && between.size() > 3) ||
                    std::any_of(between.begin(), between.end(), starts))) {
      stretches.emplace_back();
      for (const std::size_t i : between)
        stretches.back().preamble.push_back(file.lines[i]);
    } else if (!stretches.empty()) {
      for (const std::size_t i : between)
        if (const std::string text = trim(file.lines[i]);
            !is_commented(text) && std::count_if(text.begin(), text.end(), is_digit) >
                                       std::count_if(text.begin(), text.end(), is_letter))
          stretches.back().damaged.push_back(i);
    }
    between.clear();
  };
  for (std::size_t i = 0; i < file.lines.size(); ++i) {
    const auto &fields = splitter.split(file.lines[i]);
    if (!is_comment_among_rows(file.lines[i], shape.delimiter) && shape.fits(fields) &&
        !(stretches.empty() && is_header_of_depths(fields))) {
      if (!between.empty() || stretches.empty())
        close_gap(false);
      stretches.back().rows.push_back(i);
    } else if (!trim(file.lines[i]).empty()) {
      between.push_back(i);
    }
  }
  close_gap(true);
  require(!stretches.empty(), "{}: Found no rows of numbers.", file.name);
  return stretches;
}

/// A line of names above a line of values gives facts too.
void add_tabled_facts(Lines &facts, char delimiter) {
  const std::size_t count = facts.size();
  for (std::size_t i = 0; i + 1 < count; ++i) {
    // The Northwest Atlantic Fisheries Centre's second line is the station, and then its latitude.
    if (starts_with(facts[i], "NAFC_") && facts[i + 1].size() > 18)
      facts.push_back("latitude: " + facts[i + 1].substr(8, 10));
    if (!contains(fold(facts[i]), "lat"))
      continue;
    for (const char candidate : {delimiter, ',', ';', '\t', ' '}) {
      // A remark may come before the names: "ITP 1, profile 2: year day longitude latitude".
      const Fields names = titles_in(facts[i].substr(facts[i].rfind(':') + 1), candidate);
      const Fields values = split_line(uncommented(facts[i + 1]), candidate);
      if (names.size() < 2 || names.size() > values.size() ||
          values.size() > names.size() + (candidate == ' ' ? 1 : 0) ||
          std::any_of(names.begin(), names.end(), is_value) ||
          std::none_of(values.begin(), values.end(), is_value))
        continue;
      for (std::size_t k = 0; k < names.size(); ++k)
        facts.push_back(names[k] + ": " + values[k]);
      break;
    }
  }
}

/// Whether a stretch holds data, and is no small table within a header.
bool is_data(const Stretch &stretch, const Stretch &longest, const Vocabulary &vocabulary) {
  if (&stretch == &longest || (!stretch.titles.empty() && stretch.titles == longest.titles))
    return true;
  return stretch.rows.size() >= 3 &&
         (count_known(stretch.titles, vocabulary) >= 2 ||
          count_known(longest.titles, vocabulary) < 2 || &stretch > &longest);
}

Fields titles_of(const Stretch &stretch, const Lines &preamble, const TextFile &file,
                 const RowShape &shape, const Vocabulary &vocabulary) {
  const Fields in_line =
      find_titles(preamble, plain(file.lines[stretch.rows[0]]), shape, vocabulary);
  const Fields listed = find_listed_titles(preamble, shape.width, vocabulary);
  return !listed.empty() && count_known(listed, vocabulary) >= count_known(in_line, vocabulary)
             ? listed
             : in_line;
}

void append_stretch(Sheet &sheet, const Stretch &stretch, const TextFile &file,
                    RowSplitter &splitter) {
  for (const std::size_t i : stretch.damaged)
    sheet.unreadable_lines.push_back(i + 1);
  for (const std::size_t i : stretch.rows)
    if (const auto &fields = splitter.split(file.lines[i]); fields.size() <= sheet.columns.size())
      append_row(sheet, fields);
    else
      sheet.unreadable_lines.push_back(i + 1);
}

} // namespace

Sheet read_plain_sheet(const TextFile &file, const Vocabulary &vocabulary) {
  const RowShape shape(file);
  std::vector<Stretch> stretches = find_stretches(file, shape, vocabulary);
  const Stretch &longest =
      *std::max_element(stretches.begin(), stretches.end(),
                        [](auto &a, auto &b) { return a.rows.size() < b.rows.size(); });
  for (Stretch &stretch : stretches)
    stretch.titles = titles_of(stretch, stretch.preamble, file, shape, vocabulary);

  Sheet sheet{file.name, {}, {}, {}};
  RowSplitter splitter(shape.delimiter);
  Fields titles;
  Lines facts;
  for (const Stretch &stretch : stretches) {
    facts.insert(facts.end(), stretch.preamble.begin(), stretch.preamble.end());
    if (!is_data(stretch, longest, vocabulary)) {
      for (const std::size_t i : stretch.rows)
        facts.push_back(file.lines[i]);
      continue;
    }
    if (sheet.columns.empty()) {
      titles = facts.size() == stretch.preamble.size()
                   ? stretch.titles
                   : titles_of(stretch, facts, file, shape, vocabulary);
      require(titles.size() <= limits::cast_columns, "{} has more than {} columns, the limit.",
              file.name, limits::cast_columns);
      for (std::size_t i = 0; i < std::max(titles.size(), shape.width); ++i)
        sheet.add_column(i < titles.size() ? titles[i] : "");
    }
    require(stretch.titles == titles || count_known(stretch.titles, vocabulary) < 2 ||
                sheet.size() == 0,
            "{}: Another table starts here, with other columns. Give each a file of its own.",
            file.place(stretch.rows[0]));
    add_tabled_facts(facts, shape.delimiter);
    const std::size_t first_row = sheet.size();
    append_stretch(sheet, stretch, file, splitter);
    if (sheet.size() > first_row)
      sheet.blocks.push_back({first_row, std::exchange(facts, {})});
  }
  require(sheet.size() > 0, "{}: Found no rows of numbers.", file.name);
  return sheet;
}

} // namespace ostrovsky::internal
