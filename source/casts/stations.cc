#include "casts/stations.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/table_cell.h"

#include <regex>
#include <unordered_map>

namespace ostrovsky::internal {

namespace {

struct Station {
  std::string name;
  std::vector<std::size_t> rows;
};
using Stations = std::vector<Station>;

std::string name_in(const std::vector<std::string> &facts) {
  static const std::regex line(
      R"(^\W*(station|stnnbr|stn|cast|profile)[ _]?(id|name|no|number)?\W*?[:=, ] *['"]?([\w./-]+).*)",
      std::regex::icase);
  std::smatch match;
  for (const std::string &fact : facts)
    if (fact.size() < 200 && std::regex_match(fact, match, line) &&
        fact.find_first_of(":=0123456789") != std::string::npos)
      return match[3];
  return "";
}

Stations by_blocks(const Sheet &sheet) {
  Stations stations;
  for (std::size_t i = 0; i < sheet.blocks.size(); ++i) {
    stations.push_back({name_in(sheet.blocks[i].facts), {}});
    const std::size_t end =
        i + 1 < sheet.blocks.size() ? sheet.blocks[i + 1].first_row : sheet.size();
    for (std::size_t row = sheet.blocks[i].first_row; row < end; ++row)
      stations.back().rows.push_back(row);
  }
  return stations;
}

/// An empty cell repeats the one above, as in ODV's spreadsheets. Gives up if most rows differ.
Stations by_column(const Station &whole, const Sheet::Column &column) {
  Stations parts;
  std::unordered_map<std::string, std::size_t> known;
  std::size_t current = 0;
  double last = NAN;
  for (const std::size_t row : whole.rows) {
    const std::string text = column.values[row] == last ? "" : column.text(row);
    last = column.values[row];
    if (!text.empty() || parts.empty()) {
      current = known.emplace(text, parts.size()).first->second;
      if (current == parts.size())
        parts.push_back({text, {}});
    }
    if (2 * parts.size() > whole.rows.size() + 1)
      return {};
    parts[current].rows.push_back(row);
  }
  return parts;
}

/// Whether the parts are profiles side by side, and not pieces of one, such as its seconds.
bool are_profiles(const Stations &parts, const Series &level) {
  Extent all;
  std::vector<Extent> extents(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i)
    for (const std::size_t row : parts[i].rows)
      if (level.is_possible(row)) {
        extents[i].include(level.values[row]);
        all.include(level.values[row]);
      }
  const auto from_the_top =
      std::count_if(extents.begin(), extents.end(), [&](const Extent &extent) {
        return extent.span() > 0.02 * all.span() && extent.least - all.least < 0.5 * extent.span();
      });
  return from_the_top >= 2 && 10 * from_the_top >= 6 * long(parts.size());
}

/// With nothing else to go by: a level that runs one way, leaps back, and runs that way again.
Stations by_restarts(const Station &whole, const Series &level) {
  std::vector<std::size_t> rows;
  std::copy_if(whole.rows.begin(), whole.rows.end(), std::back_inserter(rows),
               [&](auto row) { return level.is_possible(row); });
  const auto step = [&](std::size_t i) {
    return level.values[rows[i]] - level.values[rows[i - 1]];
  };
  std::vector<std::size_t> starts;
  Extent piece;
  std::size_t reversals = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    piece.include(level.values[rows[i - 1]]);
    reversals +=
        i > 1 && step(i) * step(i - 1) < 0 && std::abs(step(i)) > 0.2 * piece.span() ? 1 : 0;
    if (i < 3 || i + 2 >= rows.size())
      continue;
    const double leap = step(i);
    const auto is_small_or_back = [&](std::size_t k) {
      return step(k) * leap <= 0
                 ? std::abs(step(k)) < 0.9 * std::abs(leap) || step(k) * step(k - 1) > 0
                 : std::abs(step(k)) < 0.05 * std::abs(leap);
    };
    const bool returns =
        std::abs(level.values[rows[i + 2]] - level.values[rows[i - 1]]) < 0.1 * std::abs(leap);
    if (std::abs(leap) > 0.5 * piece.span() && piece.span() > 0 && !returns &&
        std::abs(step(i - 1)) < 0.9 * std::abs(leap) && is_small_or_back(i - 1) &&
        is_small_or_back(i + 1) && is_small_or_back(i + 2)) {
      starts.push_back(rows[i]);
      piece = {};
    }
  }
  if (reversals > 2 * starts.size() + rows.size() / 10) // Rows in no order.
    return {};
  Stations parts(starts.size() + 1);
  for (const std::size_t row : whole.rows)
    parts[std::upper_bound(starts.begin(), starts.end(), row) - starts.begin()].rows.push_back(row);
  return parts;
}

template <typename Split>
void subdivide(Stations &stations, const Split &split) {
  Stations finer;
  for (Station &station : stations) {
    Stations parts = split(station);
    if (parts.empty()) {
      finer.push_back(std::move(station));
      continue;
    }
    for (Station &part : parts) {
      if (!station.name.empty())
        part.name =
            parts.size() == 1 || part.name.empty() ? station.name : station.name + "/" + part.name;
      finer.push_back(std::move(part));
    }
  }
  stations = std::move(finer);
}

Stations find_stations(const Sheet &sheet, const Columns &columns, const Series &level) {
  Stations stations = by_blocks(sheet);
  std::vector<Candidate> labels = columns.of({Role::station});
  // The station's own name comes before that of its cruise or its float.
  std::stable_partition(labels.begin(), labels.end(), [&](auto &label) {
    return !is_one_of(fold(sheet.columns[label.column].title),
                      {"expocode", "cruise", "platform_number"});
  });
  for (const Candidate &label : labels)
    subdivide(stations, [&](const Station &station) {
      return by_column(station, sheet.columns[label.column]);
    });
  const auto if_profiles = [&](const Stations &parts) {
    return are_profiles(parts, level) ? parts : Stations();
  };
  for (const Role role : {Role::time, Role::latitude, Role::longitude})
    for (const Candidate &candidate : columns.of({role}))
      subdivide(stations, [&](const Station &station) {
        return if_profiles(by_column(station, sheet.columns[candidate.column]));
      });
  subdivide(stations,
            [&](const Station &station) { return if_profiles(by_restarts(station, level)); });
  return stations;
}

std::string list_of(const Stations &stations, std::size_t first) {
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> names;
  for (std::size_t i = first; i < std::min(stations.size(), first + most_listed); ++i)
    names.push_back(stations[i].name.empty() || (i > 0 && stations[i].name == stations[i - 1].name)
                        ? fmt::format("number {}", i + 1)
                        : quote(stations[i].name));
  return join(names) + (stations.size() > first + most_listed ? ", ..." : "");
}

std::size_t find_wanted(const Stations &stations, const std::string &wanted, const Sheet &sheet,
                        Remarks &remarks) {
  const std::optional<WrittenNumber> number = parse_number(trim(wanted));
  const auto is_called = [&](const std::string &name) {
    const auto own = parse_number(name);
    return fold(name) == fold(wanted) || (number && own && own->value == number->value);
  };
  std::vector<std::size_t> matches;
  for (std::size_t i = 0; i < stations.size(); ++i)
    if (is_called(stations[i].name) ||
        is_called(stations[i].name.substr(0, stations[i].name.find('/'))))
      matches.push_back(i);
  const bool is_position = number && number->value >= 1 &&
                           number->value <= double(stations.size()) && number->decimal_mark == 0;
  if (matches.size() > 1 && is_position && matches.size() == stations.size())
    matches.clear();
  if (matches.size() > 1)
    remarks.warnings.push_back(
        fmt::format("{} has {} casts at station {}. Took the first; the next is {}.", sheet.name,
                    matches.size(), quote(wanted),
                    stations[matches[1]].name == stations[matches[0]].name
                        ? fmt::format("number {}", matches[1] + 1)
                        : quote(stations[matches[1]].name)));
  if (matches.empty() && !is_position)
    fail_for("Ocean/Station", "{} has no station {}. It has {}: {}.", sheet.name, quote(wanted),
             stations.size(), list_of(stations, 0));
  return matches.empty() ? std::size_t(number->value) - 1 : matches[0];
}

void keep_rows(Sheet &sheet, const std::vector<std::size_t> &rows) {
  const auto after =
      std::upper_bound(sheet.blocks.begin(), sheet.blocks.end(), rows[0],
                       [](std::size_t row, auto &block) { return row < block.first_row; });
  std::vector<std::string> facts = std::prev(after)->facts;
  // The head of the file may speak for all, but not where each station has a header of its own.
  const auto has_place = [](const std::string &fact) { return contains(fold(fact), "lat"); };
  const bool own_places =
      std::any_of(sheet.blocks.begin() + 1, sheet.blocks.end(), [&](auto &block) {
        return std::any_of(block.facts.begin(), block.facts.end(), has_place);
      });
  if (after != sheet.blocks.begin() + 1 && !own_places)
    facts.insert(facts.end(), sheet.blocks[0].facts.begin(), sheet.blocks[0].facts.end());
  sheet.blocks = {{0, facts}};
  for (Sheet::Column &column : sheet.columns) {
    Sheet::Column kept{column.title, column.unit, column.other_titles, {}, {}};
    for (const std::size_t row : rows)
      kept.append(column.values[row], column.label(row));
    column = std::move(kept);
  }
}

} // namespace

void keep_one_station(Sheet &sheet, const Columns &columns, const Series &level,
                      const std::string &wanted, Remarks &remarks) {
  const Stations stations = find_stations(sheet, columns, level);
  const std::size_t chosen = wanted.empty() ? 0 : find_wanted(stations, wanted, sheet, remarks);
  if (stations.size() == 1)
    return;
  const std::string name = stations[chosen].name.empty() ? "" : ", " + quote(stations[chosen].name);
  if (wanted.empty())
    remarks.warnings.push_back(fmt::format("{} has {} stations or casts. Took the first{}. The "
                                           "others are {}; choose with --station (Ocean/Station).",
                                           sheet.name, stations.size(), name,
                                           list_of(stations, 1)));
  else
    remarks.notes.push_back(fmt::format("{}: Took station number {} of {}{}.", sheet.name,
                                        chosen + 1, stations.size(), name));
  keep_rows(sheet, stations[chosen].rows);
  if (wanted.empty()) // So that a refusal says that there are others.
    sheet.name += fmt::format(" (station 1 of {})", stations.size());
}

} // namespace ostrovsky::internal
