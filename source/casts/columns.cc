#include "casts/columns.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/units.h"

namespace ostrovsky::internal {

namespace {

std::size_t find_column(const Sheet &sheet, const std::string &wanted) {
  const std::string word = fold(wanted);
  for (const bool whole : {true, false})
    for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
      std::vector<std::string> titles = sheet.columns[i].other_titles;
      titles.push_back(sheet.columns[i].title);
      for (const std::string &title : titles)
        if (!word.empty() &&
            (whole ? fold(title) == word : Title(title).name == Title(wanted).name))
          return i;
      if (whole && word == std::to_string(i + 1))
        return i;
    }
  refuse_columns(sheet, fmt::format("There is no column {}.", quote(wanted)));
}

/// Empty for any other word, such as "skip" or "current", which leaves its column out.
std::optional<Meaning> role_in_list(const std::string &word, bool may_skip) {
  std::vector<std::string> names;
  for (int role = 0; role <= int(Role::conductivity); ++role)
    names.push_back(name_of(Role(role)));
  const std::optional<Meaning> meaning = meaning_of(word);
  const std::string hint = suggestion(fold(word), names);
  require(meaning || (hint.empty() && may_skip), "Unknown cast column {}.{}", quote(word),
          hint.empty() ? " The roles are " + join(names) + "." : hint);
  return meaning;
}

/// Whether a user who names the first role rules out a column that the header offers for the
/// second.
bool replaces(Role named, Role found) {
  const auto is_density = [](Role role) { return role == Role::density || role == Role::sigma; };
  const auto is_heat = [](Role role) {
    return role == Role::temperature || role == Role::potential_temperature;
  };
  const auto is_salt = [](Role role) {
    return role == Role::salinity || role == Role::conductivity;
  };
  if (is_level(named))
    return is_level(found);
  if (is_density(named))
    return is_density(found) || is_heat(found) || is_salt(found);
  return named == found || (is_heat(named) && is_heat(found)) ||
         (is_salt(named) && (is_salt(found) || is_density(found)));
}

} // namespace

Columns::Columns(Sheet &sheet, const std::string &list) {
  add_from_header(sheet);
  if (!list.empty())
    add_from_list(sheet, split_list(list, ",;"));
  else if (all.empty())
    add_from_numbers(sheet);
  std::stable_sort(all.begin(), all.end(), [](const Candidate &a, const Candidate &b) {
    const auto order = [](const Candidate &c) {
      return std::tuple{c.doubtful, c.rank >= rank_of_a_letter && !is_level(c.role),
                        is_level(c.role) || c.role == Role::potential_temperature ? int(c.role)
                        : c.role == Role::density                                 ? 1
                                                                                  : 0,
                        c.rank};
    };
    return order(a) < order(b);
  });
}

void Columns::add_from_header(const Sheet &sheet) {
  for (std::size_t i = 0; i < sheet.columns.size(); ++i)
    if (const auto meaning = meaning_of(sheet.columns[i]))
      all.push_back({*meaning, i});
  // MEDATLAS ends each row with an untitled word of flags, a digit for each column.
  const std::size_t last = sheet.columns.size() - 1;
  const std::vector<double> &words = sheet.columns[last].values;
  const auto is_word = [&](double word) {
    return word == std::floor(word) && std::floor(std::log10(word)) + 1 == double(last);
  };
  if (!all.empty() && last >= 2 && !meaning_of(sheet.columns[last]) &&
      median(words) == (std::pow(10, last) - 1) / 9 &&
      std::all_of(words.begin(), words.end(), is_word))
    all.push_back({{Role::flag}, last});
}

void Columns::add_from_list(Sheet &sheet, const std::vector<std::string> &items) {
  const auto by_name = std::size_t(
      std::count_if(items.begin(), items.end(), [](auto &item) { return contains(item, "="); }));
  require(by_name == 0 || by_name == items.size(),
          "Name the cast's columns either all in order, or all as role=header.");
  if (by_name == 0 && items.size() > sheet.columns.size())
    refuse_columns(sheet, fmt::format("{} columns are named, but it has {}.", items.size(),
                                      sheet.columns.size()));
  std::vector<Candidate> named;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::size_t equals = items[i].find('=');
    const std::string word = trim(items[i].substr(0, equals));
    const std::optional<Meaning> meaning = role_in_list(word, by_name == 0);
    if (!meaning)
      continue;
    const std::size_t column =
        by_name == 0 ? i : find_column(sheet, trim(items[i].substr(equals + 1)));
    for (const Candidate &earlier : named)
      require(earlier.column != column &&
                  (earlier.role != meaning->role || earlier.role > Role::conductivity),
              "The cast column {} is named twice.", quote(word));
    named.push_back({{meaning->role}, column, true});
    sheet.columns[column].other_titles.push_back(word);
    if (const std::string unit = Title(word).unit; !unit.empty())
      sheet.columns[column].unit = unit;
  }
  const auto is_replaced = [&](const Candidate &found) {
    return (by_name == 0 && found.role <= Role::conductivity) ||
           std::any_of(named.begin(), named.end(), [&](auto &given) {
             return given.column == found.column || replaces(given.role, found.role);
           });
  };
  all.erase(std::remove_if(all.begin(), all.end(), is_replaced), all.end());
  all.insert(all.end(), named.begin(), named.end());
}

/// Only density gives itself away: 20 may be a temperature, a salinity or a sigma.
void Columns::add_from_numbers(const Sheet &sheet) {
  std::vector<std::size_t> densities;
  for (std::size_t i = 0; i < sheet.columns.size(); ++i) {
    const std::vector<double> &values = sheet.columns[i].values;
    if (2 * std::count_if(values.begin(), values.end(),
                          [](double v) { return std::abs(v - 1025) < 35; }) >
        long(values.size()))
      densities.push_back(i);
  }
  // In a wide table the first column might as well count scans.
  if (densities.size() == 1 && sheet.columns.size() > 1 &&
      (densities[0] == 1 || sheet.columns.size() == 2))
    all = {{{Role::density}, densities[0]}, {{Role::depth}, 1 - densities[0]}};
}

std::vector<Candidate> Columns::of(std::initializer_list<Role> roles) const {
  std::vector<Candidate> found;
  std::copy_if(all.begin(), all.end(), std::back_inserter(found), [&](auto &candidate) {
    return std::count(roles.begin(), roles.end(), candidate.role) > 0;
  });
  return found;
}

std::string describe_column(const Sheet &sheet, std::size_t column) {
  const std::string &title = sheet.columns[column].title;
  return fmt::format("column {}{}", column + 1, title.empty() ? "" : " " + quote(title));
}

void refuse_columns(const Sheet &sheet, const std::string &reason) {
  constexpr std::size_t most_listed = 40;
  std::string list;
  for (std::size_t i = 0; i < std::min(sheet.columns.size(), most_listed); ++i) {
    std::string value;
    for (std::size_t k = 0; k < sheet.size() && value.empty(); ++k)
      value = sheet.columns[i].text((k + sheet.size() / 2) % sheet.size());
    list += fmt::format("\n  {}: {}", describe_column(sheet, i),
                        value.empty() ? "empty" : printable(value.substr(0, 30)));
  }
  fail("{}: {} Its columns, with a value of each:{}{}\nName them with --columns (Ocean/Cast "
       "columns), as 'pressure=1, temperature=3, salinity=4', or in order, as 'z, density, skip'.",
       sheet.name, reason, list, sheet.columns.size() > most_listed ? "\n  ..." : "");
}

} // namespace ostrovsky::internal
