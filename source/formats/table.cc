#include "formats/table.h"

#include "base/require.h"
#include "base/text.h"
#include "formats/table_cell.h"
#include "formats/units.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ostrovsky::internal {
namespace {

constexpr const char *comment_marks = "#%*!/";

bool is_comment(const std::string &line) {
  const std::string text = trim(line);
  for (const char *spreadsheet_error : {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"})
    if (starts_with(text, spreadsheet_error))
      return false;
  return !text.empty() && contains(comment_marks, text.substr(0, 1)) &&
         (text[0] != '/' || starts_with(text, "//"));
}

std::size_t count_values(const Fields &fields) {
  return std::count_if(fields.begin(), fields.end(), is_value);
}

std::size_t count_words(const Fields &fields) {
  return fields.size() - count_values(fields) -
         std::count_if(fields.begin(), fields.end(), is_missing);
}

/// How the rows of a table look.
struct Shape {
  char delimiter = ',';
  std::size_t width = 0, words = 0;
};

/// The delimiter under which most of the last lines are made of values, and their commonest shape.
Shape detect_shape(const TextFile &file) {
  std::vector<std::string> sample;
  for (auto line = file.lines.rbegin(); line != file.lines.rend() && sample.size() < 200; ++line)
    if (!is_comment(*line) && std::any_of(line->begin(), line->end(), is_digit))
      sample.push_back(plain(*line));
  Shape best;
  double best_score = 0;
  for (const char delimiter : {';', '\t', '|', ',', ' '}) {
    std::map<std::pair<std::size_t, std::size_t>, int> shapes;
    double score = 0;
    for (const std::string &line : sample) {
      const Fields fields = split_fields(line, delimiter);
      if (const std::size_t values = count_values(fields); values >= 2) {
        score += static_cast<double>(values) / static_cast<double>(values + count_words(fields));
        ++shapes[{fields.size(), count_words(fields)}];
      }
    }
    if (score > best_score) {
      const auto commonest = std::max_element(shapes.begin(), shapes.end(),
                                              [](auto &a, auto &b) { return a.second < b.second; });
      best = {delimiter, commonest->first.first, commonest->first.second};
      best_score = score;
    }
  }
  if (best_score == 0)
    fail("{}: Found no rows with two or more numbers{}. Separate columns by commas, semicolons, "
         "tabs or spaces, and write dates as 2024-01-31T12:00:00.",
         file.name, sample.empty() ? "" : "; the last is " + quote(sample.front()));
  return best;
}

/// A damaged first row must give an error, not pass for a title.
bool is_first_row(const Fields &fields, const Shape &shape) {
  if (fields.size() < 2 && shape.width > 2)
    return false;
  const bool fits = fields.size() == shape.width;
  return count_values(fields) > 0 && ((fits && is_value(fields[0])) || count_words(fields) == 0 ||
                                      (fits && count_words(fields) <= shape.words));
}

/// A line that only underlines the header.
/// The header of a thermistor chain, as in "time, 5, 10, 20".
bool lists_depths(const Fields &fields) {
  return count_values(fields) >= 3 &&
         (contains(fold(fields[0]), "time") || is_one_of(Title(fields[0]).name, {"t", "date"}));
}

bool is_rule(const std::string &line) {
  return line.find_first_not_of("-=_ \t|,;") == std::string::npos;
}

bool is_unit(const std::string &field) {
  const auto units = {"",
                      "-",
                      "1",
                      "m",
                      "km",
                      "cm",
                      "ft",
                      "s",
                      "min",
                      "h",
                      "db",
                      "psu",
                      "dbar",
                      "degc",
                      "deg c",
                      "\u00b0c",
                      "kg/m3",
                      "kg/m^3",
                      "mm",
                      "mi",
                      "miles",
                      "nm",
                      "nmi",
                      "feet",
                      "fathoms",
                      "meters",
                      "metres",
                      "sec",
                      "hours",
                      "days",
                      "utc",
                      "ts",
                      "rn",
                      "degrees_north",
                      "degrees_east"};
  return field.find_first_of("([") == 0 ||
         std::find(units.begin(), units.end(), fold(field)) != units.end();
}

} // namespace

Table::Column::Column(const std::string &title) : title(title) {
  const Title parts(title);
  name = parts.name;
  unit = parts.unit;
  if (const std::size_t space = name.rfind(' '); unit.empty() && space != std::string::npos &&
                                                 is_unit(name.substr(space + 1)) &&
                                                 !is_digit(name.back())) {
    unit = name.substr(space + 1);
    name.erase(space);
  }
}

Table Table::of_numbers(const TextFile &file) {
  const Shape shape = detect_shape(file);
  Table table;
  table.file_name = file.name;
  table.delimiter = shape.delimiter;
  table.n_columns = shape.width;
  Row last_title{};
  for (std::size_t line = 0; line < file.lines.size(); ++line) {
    const std::string text = plain(file.lines[line]);
    Fields fields = split_fields(text, shape.delimiter);
    if (fields.empty())
      continue;
    const bool comment = is_comment(text) || is_comment(fields[0]);
    if (table.rows.empty() && (comment || !is_first_row(fields, shape))) {
      table.preamble.push_back(trim(text));
      const bool like_a_row = !comment && fields.size() == shape.width &&
                              count_values(fields) > 0 && !lists_depths(fields);
      last_title = {line, like_a_row ? std::move(fields) : Fields()};
    } else if (!comment) {
      table.rows.push_back({line, std::move(fields)});
    }
  }
  while (!table.rows.empty() && count_values(table.rows.back().fields) == 0 &&
         !is_digit(trim(file.lines[table.rows.back().line])[0]))
    table.rows.pop_back(); // A footer.
  require(!table.rows.empty(), "{}: Found no rows of numbers.", file.name);

  table.find_header();
  if (!table.header.empty() && !last_title.fields.empty()) // Below the header, it is a damaged row.
    table.rows.insert(table.rows.begin(), last_title);
  for (std::size_t row = 0; row < table.size(); ++row) {
    const Fields &fields = table.rows[row].fields;
    // Between blanks, nothing shows which value of a short row is the missing one.
    if (fields.size() > table.width() || (shape.delimiter == ' ' && fields.size() < shape.width))
      fail("{}: This row has {} fields, but the table has {} columns.", table.place(row),
           fields.size(), table.width());
  }
  table.note_decimal_marks();
  return table;
}

void Table::find_header() {
  Fields units;
  for (auto line = preamble.rbegin(); line != preamble.rend(); ++line) {
    const bool comment = is_comment(*line);
    const std::size_t start = std::min(line->find_first_not_of(comment_marks), line->size());
    Fields fields = split_fields(line->substr(start), delimiter);
    // Between blanks, a date and its time were joined into one field.
    for (std::size_t i = 1; delimiter == ' ' && i < fields.size() && fields.size() > n_columns; ++i)
      if (Title(fields[i - 1]).name == "date" && Title(fields[i]).name == "time")
        fields.erase(fields.begin() + long(i));
    // Campbell's loggers say in a third line how each column was sampled.
    if (std::all_of(fields.begin(), fields.end(), [](auto &field) {
          return is_one_of(field, {"", "Smp", "Avg", "Min", "Max", "Std", "Tot"});
        }))
      continue;
    const bool too_wide = fields.size() > n_columns && (comment || delimiter == ' ');
    if (units.empty() && fields.size() > 1 && std::all_of(fields.begin(), fields.end(), is_unit)) {
      units = fields;
    } else if (fields.size() >= n_columns && !too_wide &&
               (count_values(fields) == 0 || lists_depths(fields)) && !is_rule(*line)) {
      n_columns = fields.size();
      units.resize(n_columns);
      for (std::size_t i = 0; i < n_columns; ++i) {
        const bool bare = !units[i].empty() && units[i].find_first_of("([") != 0;
        header.emplace_back(trim(fields[i] + (bare ? " [" + units[i] + "]" : " " + units[i])));
      }
      return;
    }
  }
}

void Table::note_decimal_marks() {
  for (const Row &row : rows)
    for (const std::string &field : row.fields)
      if (const auto written = parse_number(field); written && !written->ambiguous) {
        has_decimal_points = has_decimal_points || written->decimal_mark == '.';
        has_decimal_commas = has_decimal_commas || written->decimal_mark == ',';
      }
}

Table Table::of_text(const TextFile &file,
                     const std::function<bool(const std::string &)> &is_title) {
  Table table;
  table.file_name = file.name;
  for (std::size_t line = 0; line < file.lines.size(); ++line) {
    const std::string &text = file.lines[line];
    if (starts_with(trim(text), "#") && is_comment(text))
      continue;
    if (table.header.empty()) {
      // With one column, a comma in a value is no delimiter.
      const std::size_t first = text.find_first_of(";\t,");
      table.delimiter = first == std::string::npos ? ';' : text[first];
      const Fields titles = split_fields(text, table.delimiter);
      if (std::any_of(titles.begin(), titles.end(), is_title))
        table.header = std::vector<Column>(titles.begin(), titles.end());
      table.n_columns = table.header.size();
    } else if (Fields fields = split_fields(text, table.delimiter); !fields.empty()) {
      require(fields.size() <= table.width(),
              "{}: This row has {} fields, but the header has {}. Put quotes around a value that "
              "holds the delimiter.",
              file.place(line), fields.size(), table.width());
      table.rows.push_back({line, std::move(fields)});
    }
  }
  return table;
}

Table Table::of_columns(const std::string &name,
                        const std::vector<std::pair<std::string, std::vector<double>>> &columns) {
  require(!columns.empty() && !columns[0].second.empty(), "{} is empty.", name);
  Table table;
  table.file_name = name;
  table.n_columns = columns.size();
  table.rows.resize(columns[0].second.size());
  for (const auto &[title, values] : columns) {
    require(values.size() == table.size(), "{}: The column {} has {} values, but the first has {}.",
            name, quote(title), values.size(), table.size());
    table.header.emplace_back(title);
    for (std::size_t row = 0; row < values.size(); ++row) {
      table.rows[row].line = row;
      table.rows[row].fields.push_back(fmt::format("{}", values[row])); // With every digit.
    }
  }
  return table;
}

std::optional<std::size_t> Table::find(const std::vector<std::string> &names) const {
  for (const std::string &name : names)
    for (std::size_t column = 0; column < header.size(); ++column)
      if (header[column].name == name)
        return column;
  return std::nullopt;
}

std::string Table::text(std::size_t row, std::size_t column) const {
  return column < rows[row].fields.size() ? rows[row].fields[column] : "";
}

double Table::number(std::size_t row, std::size_t column) const {
  const std::string field = text(row, column);
  const std::optional<WrittenNumber> written = parse_number(field);
  if (!written) {
    if (!is_missing(field))
      fail("{}: {} in column {} is not a finite number.", place(row), quote(field), column + 1);
    return NAN;
  }
  const bool may_group = written->decimal_mark == '.'
                             ? has_decimal_commas
                             : has_decimal_points || (delimiter == ',' && !has_decimal_commas);
  if (written->ambiguous && may_group)
    fail("{}: In {} the '{}' may be a decimal mark or separate thousands. Save the table with one "
         "decimal mark and no thousands separators.",
         place(row), quote(field), written->decimal_mark);
  return written->value;
}

std::string Table::place(std::size_t row) const {
  return fmt::format("{}:{}", file_name, rows[row].line + 1);
}

} // namespace ostrovsky::internal
