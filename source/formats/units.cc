#include "formats/units.h"

#include "base/require.h"
#include "base/text.h"

#include <udunits2.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <mutex>

namespace ostrovsky::internal {

namespace {

using Unit = std::unique_ptr<ut_unit, decltype(&ut_free)>;

/// What oceanographers write, where UDUNITS would read something else or nothing.
const std::map<std::string, std::string> aliases{{"db", "dbar"},
                                                 {"dbars", "dbar"},
                                                 {"decibars", "dbar"},
                                                 {"dbar", "dbar"},
                                                 {"mb", "mbar"},
                                                 {"psia", "psi"},
                                                 {"psig", "psi"},
                                                 {"pa", "Pa"},
                                                 {"hpa", "hPa"},
                                                 {"kpa", "kPa"},
                                                 {"mpa", "MPa"},
                                                 {"mm", "mm"},
                                                 {"ms", "ms"},
                                                 {"nm", "nmile"},
                                                 {"nmi", "nmile"},
                                                 {"n mi", "nmile"},
                                                 {"n.m.", "nmile"},
                                                 {"naut. miles", "nmile"},
                                                 {"fm", "fathom"},
                                                 {"fms", "fathom"},
                                                 {"fath", "fathom"},
                                                 {"kms", "km"},
                                                 {"hrs", "h"},
                                                 {"mins", "min"},
                                                 {"secs", "s"},
                                                 {"msec", "ms"},
                                                 {"mtr", "m"},
                                                 {"mts", "m"},
                                                 {"s/m", "S/m"},
                                                 {"s m-1", "S/m"},
                                                 {"mhos/m", "S/m"},
                                                 {"mho/m", "S/m"},
                                                 {"s/cm", "S/cm"},
                                                 {"ms/m", "mS/m"},
                                                 {"ds/m", "dS/m"},
                                                 {"ms/cm", "mS/cm"},
                                                 {"ms cm-1", "mS/cm"},
                                                 {"mmho/cm", "mS/cm"},
                                                 {"mmhos/cm", "mS/cm"},
                                                 {"mmho", "mS/cm"},
                                                 {"us/cm", "uS/cm"},
                                                 {"\u00b5s/cm", "uS/cm"},
                                                 {"\u03bcs/cm", "uS/cm"},
                                                 {"umho/cm", "uS/cm"},
                                                 {"umhos/cm", "uS/cm"}};

/// UDUNITS keeps its parser's state in globals.
std::mutex udunits_mutex;

ut_system *unit_system() {
  static ut_system *const system = [] {
    ut_set_error_message_handler(ut_ignore);
    return ut_read_xml(nullptr);
  }();
  require<Error>(system != nullptr, "Cannot read the database of UDUNITS. Install it, or name its "
                                    "udunits2.xml in UDUNITS2_XML_PATH.");
  return system;
}

std::optional<double> convert(const std::string &from, const std::string &to) {
  if (from == to)
    return 1;
  const std::lock_guard lock(udunits_mutex);
  const Unit source(ut_parse(unit_system(), from.c_str(), UT_UTF8), ut_free);
  const Unit target(ut_parse(unit_system(), to.c_str(), UT_UTF8), ut_free);
  if (!source || !target || ut_are_convertible(source.get(), target.get()) == 0)
    return std::nullopt;
  cv_converter *converter = ut_get_converter(source.get(), target.get());
  if (converter == nullptr)
    return std::nullopt;
  const double once = cv_convert_double(converter, 1);
  const double twice = cv_convert_double(converter, 2);
  cv_free(converter);
  // UDUNITS also converts between reciprocals, such as s and 1/s.
  return once > 0 && std::abs(twice / once - 2) < 1e-9 ? std::optional(once) : std::nullopt;
}

std::optional<double> convert_any_spelling(const std::string &unit, const std::string &target) {
  std::string folded = fold(unit);
  if (const auto alias = aliases.find(folded); alias != aliases.end())
    return convert(alias->second, target);
  constexpr std::size_t longest_unit = 40;
  if (folded.empty() || folded.size() > longest_unit)
    return std::nullopt;
  if (const auto factor = convert(folded, target))
    return factor;
  if (const auto factor = convert(trim(unit), target))
    return factor;
  std::replace(folded.begin(), folded.end(), ' ', '_'); // nautical_miles
  return convert(folded, target);
}

} // namespace

Title::Title(const std::string &text) {
  const std::string whole = trim(plain(text));
  std::size_t opening = std::min(whole.find_first_of("([{"), whole.find(" in "));
  if (opening != std::string::npos && starts_with(fold(whole.substr(opening)), "in situ"))
    opening = whole.find_first_of("([{");
  opening = opening == std::string::npos ? whole.find_first_of("/;") : opening;
  name = whole.substr(0, opening);
  if (opening != std::string::npos) {
    // In "Depth (water) [m]" the square brackets hold the unit.
    const std::size_t square = whole.find('[', opening);
    const std::size_t start =
        square != std::string::npos ? square + 1 : opening + (whole[opening] == ' ' ? 4 : 1);
    unit = trim(whole.substr(
        start, whole.find_first_of(square != std::string::npos ? "]" : ")}", start) - start));
  }
  std::replace(name.begin(), name.end(), '_', ' ');
  name = fold(name);
}

std::vector<std::string> words_of_name(const std::string &title) {
  std::string spaced;
  for (std::size_t i = 0; i < title.size(); ++i) {
    const auto lower = [&](std::size_t k) {
      return k < title.size() && title[k] >= 'a' && title[k] <= 'z';
    };
    if (i > 1 && ((lower(i - 1) && lower(i - 2) && title[i] >= 'A' && title[i] <= 'Z') ||
                  (is_digit(title[i]) && is_letter(title[i - 1]) && is_letter(title[i - 2]))))
      spaced += ' ';
    spaced += title[i];
  }
  return words_of(Title(spaced).name);
}

std::optional<double> unit_factor(const std::string &unit, const std::string &target) {
  if (const auto factor = convert_any_spelling(unit, target))
    return factor;
  for (const std::string &part : split_list(unit, ",;=")) {
    // The unit comes first, and what it counts from follows.
    const std::string folded = fold(part);
    std::size_t end = folded.size();
    for (const char *word :
         {" since", " after", " from", " below", " above", " positive", " rel", " re ", " down",
          " up", " abs", " of ", " msl", " asl", " bsl", " utc", " ("})
      end = std::min(end, folded.find(word));
    const std::size_t start = starts_with(folded, "decimal ") && end > 8 ? 8 : 0;
    if (const auto factor = convert_any_spelling(folded.substr(start, end - start), target))
      return factor;
  }
  return std::nullopt;
}

bool names_no_unit(const std::string &unit) {
  const std::string word = fold(unit);
  return is_one_of(word,
                   {"",  "-", "--",  "1",    "2",   "n/a",  "none", "u",    "p",     "t",
                    "x", "z", "x,0", "x, 0", "0,t", "0, t", "si",   "time", "local", "water"}) ||
         contains(word, "s/n") || starts_with(word, "utc") || starts_with(word, "gmt");
}

double factor_of_column(const std::string &file, const std::string &title, const std::string &unit,
                        const std::string &target) {
  if (names_no_unit(unit)) {
    const std::vector<std::string> words = words_of_name(title);
    for (auto word = words.begin() + (words.empty() ? 0 : 1); word != words.end(); ++word)
      for (const std::string &rest : {join({word, words.end()}, " "), *word})
        // Any short word is some unit; those of the sea are of a human size.
        if (const auto factor = convert_any_spelling(rest, target);
            factor && *factor >= 1e-4 && *factor < 1e5 && !is_one_of(rest, {"in", "at", "b"}))
          return *factor;
    return 1;
  }
  const std::optional<double> factor = unit_factor(unit, target);
  require(factor.has_value(),
          "{}: The unit {} of the column {} is unknown, or cannot be converted to {}. Correct it "
          "in the header.",
          file, quote(unit), quote(title), target);
  return *factor;
}

bool has_plain_miles(const std::string &title) {
  const std::string text = fold(title);
  return contains(text, "mile") && !contains(text, "naut") && !contains(text, "nmile") &&
         !contains(text, "statute");
}

} // namespace ostrovsky::internal
