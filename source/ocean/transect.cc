#include "ocean/transect.h"

#include <algorithm>

namespace ostrovsky::internal {

Stratification Transect::column_at(double x) const {
  const auto after = std::partition_point(stations.begin(), stations.end(),
                                          [&](const Station &station) { return station.x < x; });
  if (after == stations.end())
    return stations.back().column;
  if (after == stations.begin() || after->x == x)
    return after->column;
  const Station &before = after[-1];
  return before.column.blended_with(after->column, (x - before.x) / (after->x - before.x));
}

WaveWater Transect::water_at(double x) const {
  Stratification column = column_at(x);
  Current background = current_at(x);
  VerticalMode solved = solve_vertical_mode(column, depth(x), mode, background);
  return {std::move(column), std::move(background), std::move(solved)};
}

void Transect::extend_shallow_casts() {
  const std::vector<Station> measured = stations;
  const auto count = static_cast<long>(stations.size());
  for (long i = 0; i < count; ++i)
    for (long distance = 1; distance < count; ++distance)
      for (const long other : {i - distance, i + distance})
        if (other >= 0 && other < count &&
            measured[other].column.bottom() > stations[i].column.bottom())
          stations[i].column.extend_like(measured[other].column);
}

} // namespace ostrovsky::internal
