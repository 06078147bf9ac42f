#include "formats/sheets/sheet.h"

#include "base/text.h"
#include "formats/netcdf_file.h"
#include "formats/sheets/netcdf_sheet.h"
#include "formats/sheets/plain_sheet.h"
#include "formats/sheets/sea_bird.h"
#include "formats/sheets/world_ocean_database.h"
#include "formats/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

std::string Sheet::Column::label(std::size_t row) const {
  const auto after =
      std::upper_bound(labels.begin(), labels.end(), row,
                       [](std::size_t wanted, const auto &run) { return wanted < run.first; });
  return after == labels.begin() ? "" : std::prev(after)->second;
}

std::string Sheet::Column::text(std::size_t row) const {
  return std::isnan(values[row]) ? label(row) : fmt::format("{:.12g}", values[row]);
}

void Sheet::Column::append(double value, std::string_view label) {
  if (labels.empty() ? !label.empty() : labels.back().second != label)
    labels.emplace_back(values.size(), label);
  values.push_back(value);
}

void Sheet::add_column(const std::string &title) {
  columns.push_back({title, Title(title).unit, {}, {}, {}});
}

Sheet read_sheet(const TextFile &file, const Vocabulary &vocabulary) {
  if (std::optional<Sheet> sheet = read_sea_bird(file))
    return std::move(*sheet);
  if (std::optional<Sheet> sheet = read_world_ocean_database(file))
    return std::move(*sheet);
  return read_plain_sheet(file, vocabulary);
}

Sheet read_sheet(const std::string &name, std::string bytes, const Vocabulary &vocabulary) {
  if (starts_like_netcdf(bytes))
    return read_netcdf_sheet(NetcdfFile(name, std::move(bytes)), vocabulary);
  const TextFile file(name, std::move(bytes)); // Frees the bytes before the columns grow.
  return read_sheet(file, vocabulary);
}

} // namespace ostrovsky::internal
