#include "casts/flags.h"

#include "base/statistics.h"
#include "base/text.h"
#include "formats/units.h"

namespace ostrovsky::internal {

namespace {

/// A title without the words that say "flag", or "primary variable" in any other way.
std::string stem_of(const std::string &title) {
  std::string stem;
  const std::string name =
      starts_with(fold(title), "qv:") ? title.substr(title.rfind(':') + 1) : title;
  for (const std::string &word : words_of_name(name))
    if (!is_one_of(word, {"flag", "flags",      "flg",    "qc",     "qf",   "qv",   "quality",
                          "qual", "qflag",      "qcflag", "w",      "i",    "woce", "wod",
                          "odv",  "seadatanet", "argo",   "qartod", "code", "data", "sample",
                          "qqqq", "qualt1",     "agg",    "q",      "qcl",  "valid"}) &&
        !(stem.empty() && is_digit(word[0])))
      stem += word + " ";
  return trim(stem);
}

bool applies(const Sheet &sheet, const std::vector<Candidate> &flags, std::size_t flag,
             std::size_t column) {
  const std::string &title = sheet.columns[flag].title;
  const std::string stem = stem_of(title);
  if (median(sheet.columns[flag].values) >= 11 && flag + 1 == sheet.columns.size())
    return true;
  if (stem.empty()) {
    const auto bare = std::count_if(flags.begin(), flags.end(), [&](auto &other) {
      return stem_of(sheet.columns[other.column].title).empty();
    });
    const bool for_the_row = contains(fold(title), "sample") ||
                             (bare == 1 && !starts_with(fold(title), "qf") &&
                              !starts_with(fold(title), "qv") && !starts_with(fold(title), "qq"));
    return for_the_row || flag == column + 1;
  }
  if (is_one_of(stem, {"position", "juld", "time"}))
    return false;
  // What Argo's experts rejected is no better for being raw.
  if (stem == stem_of(sheet.columns[column].title) + " adjusted")
    return true;
  if (stem == stem_of(sheet.columns[column].title) ||
      stem == "q" + stem_of(sheet.columns[column].title))
    return true;
  // "T_flag" beside "Temperature", unless it has a column of just its own name.
  const auto own = meaning_of(stem);
  const auto other = meaning_of(sheet.columns[column]);
  return own && other && own->role == other->role && !contains(stem, "adjusted") &&
         std::none_of(sheet.columns.begin(), sheet.columns.end(),
                      [&](auto &any) { return join(words_of_name(any.title), " ") == stem; });
}

/// 3, 4 and 9 are bad in every scheme: WOCE, Argo, SeaDataNet and QARTOD. The rest differ.
class Scheme {
public:
  explicit Scheme(const Sheet::Column &flags) {
    const std::string title = fold(flags.title);
    const double usual = median(flags.values);
    is_odv = contains(title, "odv") || (title == "qf" && usual != 2);
    const bool counts_from_one =
        contains(title, "seadatanet") || contains(title, "_qc") || contains(title, "argo");
    zero_alone_is_good = contains(title, "wod") || (usual == 0 && !is_odv && !counts_from_one);
    zero_is_bad =
        is_one_of(title, {"flag", "valid"}) && usual == 1 && Extent(flags.values).most == 1;
  }

  bool is_bad(double flag, const std::string &label) const {
    if (std::isnan(flag))
      return is_one_of(fold(label), {"bad", "b", "fail", "failed", "suspect", "questionable",
                                     "doubtful", "reject", "rejected", "r", "false", "x", "?"});
    return flag == 3 || flag == 4 || flag == 9 || flag == -9.99e-29 || (is_odv && flag == 8) ||
           (zero_alone_is_good && flag != 0) || (zero_is_bad && flag == 0);
  }

private:
  bool is_odv, zero_alone_is_good, zero_is_bad;
};

} // namespace

std::vector<bool> flagged_rows(const Sheet &sheet, const Columns &columns, std::size_t column) {
  std::vector<bool> flagged(sheet.size());
  const std::vector<Candidate> flags = columns.of({Role::flag});
  for (const Candidate &flag : flags) {
    if (!applies(sheet, flags, flag.column, column))
      continue;
    const Sheet::Column &marks = sheet.columns[flag.column];
    const Scheme scheme(marks);
    // The quality word of WOCE and MEDATLAS has a digit for each column.
    const bool is_word = median(marks.values) >= 11;
    for (std::size_t row = 0; row < sheet.size(); ++row) {
      double mark = marks.values[row];
      if (const std::string digits = is_word ? marks.text(row) : ""; is_word)
        mark = column < digits.size() ? digits[column] - '0' : 2;
      flagged[row] = flagged[row] || scheme.is_bad(mark, std::isnan(mark) ? marks.label(row) : "");
    }
  }
  return flagged;
}

} // namespace ostrovsky::internal
