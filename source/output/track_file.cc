#include "output/track_file.h"

#include "formats/grids/relief.h"
#include "output/dataset_file.h"
#include "output/solution_fields.h"
#include <cmath>

namespace ostrovsky::internal {

namespace {

bool has_section(const OutputSettings &output) {
  return output.ocean && (output.track || output.ocean->transect.stations.size() > 1);
}

} // namespace

bool wants_track_file(const OutputSettings &output) {
  return has_section(output) && output.wants("png");
}

Dataset track_arrays(const Domain &domain, const OutputSettings &output) {
  if (!has_section(output))
    return {};
  constexpr std::size_t columns = 301, levels = 101;
  const Transect &transect = output.ocean->transect;
  std::vector<double> x, depths, densities, currents;
  for (std::size_t i = 0; i < columns; ++i) {
    x.push_back(std::min(domain.left + domain.length() * double(i) / (columns - 1), domain.right));
    const Stratification column = transect.column_at(x.back());
    const Current current = transect.current_at(x.back());
    for (std::size_t level = 0; level < levels; ++level) {
      // Closer near the surface, where the water changes most.
      depths.push_back(transect.depth(x.back()) * std::pow(double(level) / (levels - 1), 1.5));
      densities.push_back(column.density_at(depths.back()));
      currents.push_back(current.at(depths.back()));
    }
  }
  Dataset dataset{{{"x", columns}, {"level", levels}},
                  {{"x", {"x"}, "distance", "m", x},
                   {"depth", {"x", "level"}, "depth below the surface", "m", depths},
                   {"density", {"x", "level"}, "potential density at rest", "kg m-3", densities}}};
  if (transect.current)
    dataset.arrays.push_back(
        {"current", {"x", "level"}, "background current along x", "m s-1", currents});
  add_positions(dataset, "x", x, output);
  if (output.relief_map) {
    const ReliefMap map = output.relief_map();
    dataset.dimensions.insert(dataset.dimensions.end(), {{"map_latitude", map.latitudes.size()},
                                                         {"map_longitude", map.longitudes.size()}});
    dataset.arrays.insert(
        dataset.arrays.end(),
        {{"map_latitude", {"map_latitude"}, "latitude", "degrees_north", map.latitudes},
         {"map_longitude", {"map_longitude"}, "longitude", "degrees_east", map.longitudes},
         {"elevation",
          {"map_latitude", "map_longitude"},
          "height above the sea",
          "m",
          map.heights}});
  }
  return dataset;
}

void write_track_file(const Path &path, const Domain &domain, const OutputSettings &output) {
  DatasetFile(path, track_arrays(domain, output), output, 0).sync();
}

} // namespace ostrovsky::internal
