#include "casts/names.h"

#include "base/text.h"
#include "formats/units.h"

#include <algorithm>
#include <array>
#include <regex>

namespace ostrovsky::internal {

namespace {

using Words = std::vector<std::string>;

bool listed(std::string_view list, const std::string &word) {
  return contains(list, " " + word + " ");
}

/// The codes of instruments and archives, without blanks or underscores.
std::optional<Meaning> by_code(const std::string &title) {
  struct Code {
    std::regex pattern;
    Meaning meaning;
  };
  static const std::vector<Code> codes{
      {std::regex(
           R"(t(0|1|v2|nc|nc2|4|49)?(90|68)[cf]|t(90|68)|te90\d*|ctdtmp\d*|\xc2\xb0c|degc|ctdt|temp(pr|st|cc|cu|s6|s9|et)\d+)"),
       {Role::temperature}},
      {std::regex(R"(reftmp|sbe35|t38(90|68)c)"), {Role::temperature, 3}},
      {std::regex(R"(potemp.*|potm\d*|potmcv\d+|thetao|ptmp|ctdtheta|votemper)"),
       {Role::potential_temperature}},
      {std::regex(R"(pr(d|s|50)?[me]|ctdprs\d*|pres(pr|ps)\d+)"), {Role::pressure}},
      {std::regex(R"(dep[sf][mf]|deph\d*|adepzz\d+|deph?pr\d+|ctddepth|deptht)"), {Role::depth}},
      {std::regex(R"(ctdsal\d*|ctds|psal(st|cc|cu|pr|zz)\d+|vosaline|gswsaa\d)"), {Role::salinity}},
      {std::regex(R"(salnty|psalbs\d+|ssal\d*)"), {Role::salinity, 1}},
      {std::regex(R"(c(ond)?[01]?[mu]?s/c?m|cndc(st|zz)\d+|ctdcond|crat\d*)"),
       {Role::conductivity}},
      {std::regex(
           R"(sigma-.{1,3}(00|11)|sig[t0p]\d*|sigt(eq|pr)\d+|sigth(eta)?|sigmat(heta)?|sgth)"),
       {Role::sigma}},
      {std::regex(R"(pumps|pumpstatus|pump)"), {Role::pump}},
      {std::regex(R"(qualt1|qqqq\d*|q(pres|te90|temp|psal|deph|cndc)\d*)"), {Role::flag}},
      {std::regex(R"(stnnbr|castno|expocode|cyclenumber|platformnumber|ser)"), {Role::station}},
      {std::regex(R"(juld|yyyy-mm-dd.*|mon/day/yr|timestamp|datetime|sampledate)"), {Role::time}},
      {std::regex(R"(latd\d*)"), {Role::latitude}}};
  std::string code = fold(title.substr(0, title.find_first_of("[(:")));
  code.erase(std::remove_if(code.begin(), code.end(),
                            [](char c) { return c == ' ' || c == '_' || c == '*'; }),
             code.end());
  for (const Code &known : codes)
    if (std::regex_match(code, known.pattern))
      return known.meaning;
  return std::nullopt;
}

struct Head {
  Role role;
  const char *names, *letters;
};

constexpr std::array<Head, 11> heads{{
    {Role::sigma, " sigma sig \u03c3 \u03c3t \u03c3\u03b8 \u03c30 \u03c3\u2080 ", ""},
    {Role::density, " density dens den rho \u03c1 pden dichte densidad densit\u00e9 densite ", ""},
    {Role::temperature,
     " temperature temp tmp tem temperatur temperatura temp\u00e9rature wtemp wtr wtmp watertemp "
     "wassertemperatur tempc tempf ",
     " t wt tw "},
    {Role::salinity,
     " salinity sal salin psal salinit\u00e9 salinite salinidad salinidade salinit\u00e4t "
     "salzgehalt salinitet saltholdighet ",
     " s sp sa so salt psu "},
    {Role::conductivity,
     " conductivity cond conductance cndc conduct spcond leitf\u00e4higkeit leitf "
     "conductivit\u00e9 conductividad ",
     " c ec con "},
    {Role::depth,
     " depth dep dpth depths tiefe wassertiefe profondeur profundidad profundidade dyp djup ",
     " d "},
    {Role::pressure, " pressure pres press prs druck pression presion presi\u00f3n seapressure ",
     " p "},
    {Role::z, " height elevation ", " z "},
    {Role::potential_temperature, " theta ptemp \u03b8 ", " ct pt "},
    {Role::latitude, " latitude lat breite latitud ", ""},
    {Role::longitude, " longitude lon long l\u00e4nge longitud ", ""},
}};

/// Words that leave a quantity what it is.
constexpr std::string_view harmless =
    " water sea seawater ocean in situ insitu ctd sbe xbt xctd primary secondary practical "
    "absolute reference potential pot conservative adjusted corrected corr calibrated calc "
    "calculated derived mean avg average of the below "
    "digiquartz strain gauge specific spec sp electrical its ipts pss deg degree degrees degc degf "
    "\u00b0c \u00b0f \u00b0 celsius fahrenheit kelvin c f k m km cm ft feet meter meters metre "
    "metres fathom fathoms db dbar decibar decibars bar kpa pa mpa psi "
    "psu ppt kg m3 g cm3 ms us \u00b5s s t t0 t1 c0 c1 n north dd decimal start value sample ratio "
    "abs uncorrected ";

/// Words that make it something else.
constexpr std::string_view foreign =
    " air atm atmos atmospheric baro barometric bottom bot botm btm bed seabed floor seafloor "
    "sounding sounder echo nmea bathy bathymetry bathymetric secchi internal int board cpu housing "
    "case electronics battery "
    "oxygen oxy ox o2 do doxy optode ph par cell diff difference error err std stdev stddev sd "
    "sdev dev var variance min max minimum maximum gradient rate uncertainty unc "
    "mixed mld sst skin dew raw volt volts voltage frequency freq counts count resolution accuracy "
    "offset coefficient tsg intake lab partial vapor vapour dynamic wave ice wind flux time date "
    "number station size ";

bool is_flag(const Words &words, const std::string &title) {
  return starts_with(fold(title), "qv:") ||
         std::any_of(words.begin(), words.end(),
                     [](auto &word) {
                       return listed(" flag flags flg qc qf qv quality qual qflag qcflag valid ",
                                     word);
                     }) ||
         (words.size() > 1 && is_one_of(words.back(), {"q", "qcl"}));
}

std::optional<Meaning> as_label(const Words &words) {
  Words rest;
  std::copy_if(words.begin(), words.end(), std::back_inserter(rest),
               [](auto &word) { return !listed(" id no nr num number name label code n ", word); });
  if (rest.size() == 1 &&
      listed(" station stn sta stat cast profile event cruise site dive drop ", rest[0]))
    return Meaning{Role::station, listed(" cruise ", rest[0]) ? 1 : 0};
  if (!rest.empty() && listed(" date time datum ", rest[0]))
    return Meaning{Role::time};
  return std::nullopt;
}

/// The words beside the head tell one kind of a quantity from another, and the better from the
/// worse.
std::optional<Meaning> qualified(Meaning meaning, const Words &others, const std::string &title) {
  const auto has = [&](std::string_view list) {
    return std::any_of(others.begin(), others.end(),
                       [&](auto &word) { return listed(list, word); });
  };
  for (const std::string &word : others) {
    const bool is_theta = (meaning.role == Role::sigma || meaning.role == Role::density) &&
                          listed(" theta \u03b8 \u00e9 anomaly density dens ", word);
    if (is_theta || listed(harmless, word) || is_digit(word[0]) ||
        (word == "surface" && has(" below ")) ||
        (meaning.role >= Role::latitude && listed(" station nmea gps south east e ", word)))
      continue;
    const bool other_head = std::any_of(heads.begin(), heads.end(), [&](auto &head) {
      return head.role != meaning.role && listed(head.names, word);
    });
    if (other_head || listed(foreign, word) || listed(" anomaly surface ", word) ||
        (word == "sensor" && meaning.role == Role::temperature &&
         starts_with(fold(title), "sensor")))
      return std::nullopt;
    meaning.doubtful = meaning.doubtful || word != "sensor";
  }
  if (meaning.role == Role::temperature && has(" potential pot conservative "))
    meaning.role = Role::potential_temperature;
  if (meaning.role == Role::density && (contains(fold(title), "sigma") || has(" anomaly ")))
    meaning.role = Role::sigma;
  if (has(" adjusted corrected calibrated ") ||
      (meaning.role == Role::pressure && has(" sea ") && !has(" water ")))
    --meaning.rank;
  if (has(" secondary 2 11 uncorrected specific spec sp ") || contains(fold(title), "spcond") ||
      (meaning.role == Role::depth && has(" water ")))
    ++meaning.rank;
  return meaning;
}

std::optional<Meaning> by_words(const Words &words, const std::string &title) {
  for (const bool by_letter : {false, true})
    for (const Head &head : heads)
      for (std::size_t i = 0; i < (by_letter ? 1 : words.size()); ++i)
        if (listed(by_letter ? head.letters : head.names, words[i])) {
          Words others = words;
          others.erase(others.begin() + long(i));
          const auto meaning =
              qualified({head.role, by_letter ? rank_of_a_letter : 0}, others, title);
          return meaning && by_letter && meaning->doubtful ? std::nullopt : meaning;
        }
  // A head inside a longer word, as in "swtemp".
  const std::array<std::pair<const char *, Role>, 6> parts{{{"temp", Role::temperature},
                                                            {"salin", Role::salinity},
                                                            {"depth", Role::depth},
                                                            {"pressure", Role::pressure},
                                                            {"dens", Role::density},
                                                            {"conduct", Role::conductivity}}};
  for (const auto &[part, role] : parts)
    for (const std::string &word : words)
      if (const std::size_t at = word.find(part); at != std::string::npos)
        return listed(foreign, word.substr(0, at)) || starts_with(word, "ptemp")
                   ? std::nullopt
                   : qualified({role, 0, true},
                               {words.begin(), std::find(words.begin(), words.end(), word)}, title);
  return std::nullopt;
}

} // namespace

std::optional<Meaning> meaning_of(const std::string &title) {
  constexpr std::size_t longest_title = 120;
  if (title.empty() || title.size() > longest_title)
    return std::nullopt;
  if (const auto meaning = by_code(title))
    return meaning;
  const Words words = words_of_name(title);
  if (words.empty() || starts_with(fold(title), "ptempc")) // Sea-Bird's pressure sensor's own.
    return std::nullopt;
  if (is_flag(words, title))
    return Meaning{Role::flag};
  if (const auto meaning = as_label(words))
    return meaning;
  // As in "Temperature (air)" and "Depth (bottom)".
  const Words in_brackets = words_of(title.substr(std::min(title.find('('), title.size())));
  if (!in_brackets.empty() && listed(foreign, in_brackets[0]))
    return std::nullopt;
  return by_words(words, title);
}

std::optional<Meaning> meaning_of(const Sheet::Column &column) {
  std::optional<Meaning> best = meaning_of(column.title);
  // PRES_ADJUSTED_ERROR and "Depth, NMEA" stay what they are under a plainer second title.
  const Words words = words_of_name(column.title);
  if (!best && words.size() > 1 &&
      std::any_of(words.begin(), words.end(), [](auto &word) { return listed(foreign, word); }))
    return std::nullopt;
  for (const std::string &title : column.other_titles) {
    const std::optional<Meaning> other = meaning_of(title);
    if (!other || other->doubtful || (best && best->role == Role::flag))
      continue;
    const bool is_standard = starts_with(title, "sea_water_");
    if (!best || best->doubtful || best->rank >= rank_of_a_letter)
      best = other;
    else if (is_standard)
      best->role = other->role;
  }
  return best;
}

bool is_level(Role role) {
  return role <= Role::pressure;
}

std::string name_of(Role role) {
  constexpr std::array names{"depth",
                             "z",
                             "pressure",
                             "density",
                             "sigma",
                             "temperature",
                             "potential temperature",
                             "salinity",
                             "conductivity",
                             "latitude",
                             "longitude",
                             "station",
                             "time",
                             "pump",
                             "flag"};
  return names[static_cast<std::size_t>(role)];
}

std::string all_text_of(const Sheet::Column &column) {
  return fold(column.title + " " + join(column.other_titles, " ") + " " + column.unit);
}

Vocabulary cast_vocabulary() {
  return {[](const std::string &title) {
            const auto meaning = meaning_of(title);
            return meaning && is_level(meaning->role) && !meaning->doubtful;
          },
          [](const std::string &title) {
            const auto meaning = meaning_of(title);
            return meaning && meaning->role <= Role::conductivity;
          }};
}

} // namespace ostrovsky::internal
