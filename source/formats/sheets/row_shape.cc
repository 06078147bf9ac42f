#include "formats/sheets/row_shape.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ostrovsky::internal {

namespace {

/// Lines that may be rows: the last ones, where no header is, and some from all over the file.
std::vector<const std::string *> sample_of(const TextFile &file) {
  constexpr std::size_t last = 200;
  std::vector<const std::string *> sample;
  for (std::size_t i = file.lines.size(); i > 0;
       i -= std::min(i, sample.size() < last ? 1 : 1 + file.lines.size() / last))
    if (const std::string &line = file.lines[i - 1];
        !is_comment_among_rows(line, ';') && std::any_of(line.begin(), line.end(), is_digit))
      sample.push_back(&line);
  return sample;
}

/// The part of the fields that are values, if two are numbers. A blank also parts the words of a
/// name and a comma those of a number, so the other delimiters count for more.
double likeness_to_a_row(const std::vector<std::string_view> &fields, char delimiter) {
  double numbers = 0;
  double values = 0;
  double words = 0;
  for (const std::string_view field : fields) {
    numbers += std::isnan(number_in(field)) ? 0 : 1;
    if (is_value(std::string(field)))
      ++values;
    else if (!is_missing(std::string(field)))
      ++words;
  }
  const double weight = delimiter == ' ' ? 1 : delimiter == ',' ? 1.25 : 1.3;
  return numbers < 2 ? 0 : weight * values / (values + words) * std::sqrt(std::min(numbers, 4.0));
}

} // namespace

bool is_comment_among_rows(const std::string &line, char delimiter) {
  if (!is_commented(line))
    return false;
  const std::string text = trim(line);
  if (text[0] == ';' && delimiter == ';')
    return text.find(';', 1) == std::string::npos;
  return !starts_with(text, "#N/A") && !starts_with(text, "#VALUE!") &&
         !starts_with(text, "#DIV/0!");
}

RowShape::RowShape(const TextFile &file) {
  const std::vector<const std::string *> sample = sample_of(file);
  double best = 0;
  for (const char candidate : {';', '\t', '|', ',', ' '}) {
    RowSplitter splitter(candidate);
    std::map<std::size_t, double> scores;
    double total = 0;
    for (const std::string *line : sample) {
      const auto &fields = splitter.split(*line);
      const double likeness = likeness_to_a_row(fields, candidate);
      scores[fields.size()] += likeness * likeness * likeness;
      total += likeness * likeness * likeness;
    }
    if (total > best) {
      best = total;
      delimiter = candidate;
      width = std::max_element(scores.begin(), scores.end(), [](auto &a, auto &b) {
                return a.second < b.second;
              })->first;
    }
  }
  require(best > 0,
          "{}: Found no rows with two or more numbers{}. Separate columns by commas, semicolons, "
          "tabs or spaces.",
          file.name, sample.empty() ? "" : "; the last is " + quote(*sample.front()));
  require(width <= limits::cast_columns, "{} has more than {} columns, the limit.", file.name,
          limits::cast_columns);

  RowSplitter splitter(delimiter);
  std::vector<int> votes(width);
  for (const std::string *line : sample)
    if (const auto &fields = splitter.split(*line);
        fields.size() == width && likeness_to_a_row(fields, delimiter) > 0)
      for (std::size_t i = 0; i < width; ++i)
        votes[i] += !std::isnan(number_in(fields[i]))    ? 1
                    : is_missing(std::string(fields[i])) ? 0
                                                         : -3;
  for (const int vote : votes)
    numeric.push_back(vote > 0);
}

bool RowShape::fits(const std::vector<std::string_view> &fields) const {
  // Between blanks, nothing shows which value of a short row is the missing one.
  if (delimiter == ' ' ? fields.size() != width : fields.size() < 2)
    return false;
  int numbers = 0;
  int missing = 0;
  int words = 0;
  for (std::size_t i = 0; i < std::min(width, fields.size()); ++i)
    if (numeric[i])
      ++(!std::isnan(number_in(fields[i]))    ? numbers
         : is_missing(std::string(fields[i])) ? missing
                                              : words);
  if (fields.size() < width)
    return words == 0 && numbers > (numeric[0] ? 0 : 1);
  return numbers > words || (numbers > 0 && words == 0);
}

} // namespace ostrovsky::internal
