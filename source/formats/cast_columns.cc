#include "formats/cast_columns.h"

#include "base/require.h"
#include "base/text.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// In the order of CastRole.
const std::vector<std::string> role_names{
    "depth",   "z", "pressure", "density", "sigma", "temperature", "potential temperature",
    "salinity"};

constexpr const char *remedy =
    "Name them in order with Ocean/Cast columns (--columns), such as 'depth, temperature, "
    "salinity', 'depth, sigma' or 'z, density, skip'.";

std::optional<CastRole> role_of(const Table::Column &column) {
  const std::string &name = column.name;
  const auto has = [&](std::initializer_list<const char *> parts) {
    return std::any_of(parts.begin(), parts.end(), [&](auto part) { return contains(name, part); });
  };
  const auto is = [&](std::initializer_list<const char *> words) {
    return std::find(words.begin(), words.end(), name) != words.end();
  };
  if (has({"flag", "qc", "quality", "error", "bottom", "std", "air ", "atm"}))
    return std::nullopt;
  if (has({"sigma", "\u03c3"}) || contains(fold(column.title), "sigma") || is({"sig0", "sigt"}))
    return CastRole::sigma;
  if (has({"dens", "rho", "\u03c1"}) || is({"pden"}))
    return CastRole::density;
  if (has({"potential temp", "conservative temp", "potemp", "ptemp"}) || is({"theta", "ct", "pt"}))
    return CastRole::potential_temperature;
  if (has({"temp", "ctdtmp"}) || is({"t", "t90", "t68", "t090c", "t068c"}))
    return CastRole::temperature;
  if (has({"salin", "psal", "ctdsal"}) || is({"s", "sp", "sa", "sal", "salt", "sal00"}))
    return CastRole::salinity;
  if (has({"depth"}) || is({"d", "dep", "depsm", "depfm"}))
    return CastRole::depth;
  if (has({"pres", "ctdprs"}) || is({"p", "prdm"}))
    return CastRole::pressure;
  if (is({"z", "height", "elevation"}))
    return CastRole::z;
  return std::nullopt;
}

CastColumns from_list(const Table &table, const std::string &list) {
  const std::vector<std::string> items = split_list(list, ",;");
  require(items.size() <= table.width(), "{} columns are named, but {} has {}.", items.size(),
          table.file_name, table.width());
  CastColumns columns;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::string word = fold(items[i]);
    const std::optional<CastRole> role = role_of(Table::Column(word));
    const std::string hint = suggestion(word, role_names);
    // Any other word, such as "skip" or "current", leaves its column out.
    require(role || hint.empty(), "Unknown cast column {}.{}", quote(word), hint);
    if (role)
      require(columns.emplace(*role, i).second, "The cast column {} is named twice.", quote(word));
  }
  return columns;
}

/// The first column of each kind, which on a Sea-Bird is the primary sensor.
CastColumns from_header(const Table &table) {
  CastColumns columns;
  bool conductivity = false;
  bool in_situ = false;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    const std::optional<CastRole> role = role_of(table.header[i]);
    const std::string title = fold(table.header[i].title);
    conductivity = conductivity || contains(title, "conduct");
    if (role == CastRole::density && (contains(title, "situ") || contains(title, "[density")))
      in_situ = true;
    else if (role)
      columns.emplace(*role, i);
  }
  const bool has_density = columns.count(CastRole::density) + columns.count(CastRole::sigma) > 0;
  require(has_density || columns.count(CastRole::salinity) > 0 || !(conductivity || in_situ),
          "{} has {} but no salinity. Add salinity or potential density; for fresh water, name "
          "only depth and temperature in Ocean/Cast columns (--columns).",
          table.file_name, in_situ ? "in-situ density" : "conductivity");
  return columns;
}

/// Only density gives itself away: 20 may be a temperature, a salinity or a sigma.
CastColumns from_numbers(const Table &table) {
  std::vector<std::size_t> densities;
  for (std::size_t column = 0; column < table.width(); ++column) {
    std::size_t plausible = 0;
    for (std::size_t row = 0; row < table.size(); ++row)
      plausible += std::abs(table.number(row, column) - 1025) < 35 ? 1 : 0;
    if (2 * plausible > table.size())
      densities.push_back(column);
  }
  // In a wide table the first column might as well count scans.
  if (densities.size() != 1 || densities[0] > 1 || (densities[0] == 0 && table.width() > 2))
    return {};
  return {{CastRole::density, densities[0]}, {CastRole::depth, 1 - densities[0]}};
}

/// Drops all but the first of `roles` that is present, and says whether one is.
bool keep_first(CastColumns &columns, std::initializer_list<CastRole> roles) {
  bool found = false;
  for (const CastRole role : roles) {
    if (found)
      columns.erase(role);
    found = found || columns.count(role) > 0;
  }
  return found;
}

} // namespace

std::string name_of(CastRole role) {
  return role_names[static_cast<std::size_t>(role)];
}

CastColumns choose_cast_columns(const Table &table, const std::string &list) {
  CastColumns columns = list.empty() ? from_header(table) : from_list(table, list);
  if (columns.empty() && list.empty())
    columns = from_numbers(table);
  const bool has_level = keep_first(columns, {CastRole::depth, CastRole::z, CastRole::pressure});
  const bool has_density = keep_first(columns, {CastRole::sigma, CastRole::density});
  const bool has_temperature =
      keep_first(columns, {CastRole::temperature, CastRole::potential_temperature});
  require(has_level && (has_density || has_temperature),
          "Cannot tell which columns of {} hold the depth and the density or temperature. {}",
          table.file_name, remedy);
  // Temperature with salinity comes first, because a density may include compression.
  if (has_temperature && columns.count(CastRole::salinity) > 0) {
    columns.erase(CastRole::density);
    columns.erase(CastRole::sigma);
  } else if (has_density) {
    for (const CastRole role :
         {CastRole::temperature, CastRole::potential_temperature, CastRole::salinity})
      columns.erase(role);
  }
  return columns;
}

} // namespace ostrovsky::internal
