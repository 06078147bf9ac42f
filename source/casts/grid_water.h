#pragma once

#include "base/remarks.h"
#include "casts/interpreter.h"
#include "formats/input.h"
#include "formats/track.h"
#include "ocean/current.h"

namespace ostrovsky::internal {

/// The water of a grid at one place.
struct GridCast {
  Cast cast;         ///< As deep as any node nearby has water.
  double own_bottom; ///< The last wet level of the nodes around the place.
};

/// The temperature and salinity of Copernicus, HYCOM, the World Ocean Atlas and their kin.
class GridWater {
public:
  /// Throws an InputError if a field is missing.
  GridWater(const NetcdfFile &file, const std::optional<Input> &salinity_input, CastOptions options,
            Remarks &remarks);
  ~GridWater();

  /// The shorter side of a cell, in metres.
  double cell_size(const Place &place) const;

  /// Throws an InputError far from any water.
  std::vector<GridCast> casts_at(const std::vector<Place> &places) const;

private:
  struct Fields;
  const CastOptions options;
  std::unique_ptr<Fields> fields;
};

/// The part along a track of a grid's eastward and northward velocity, at some x.
std::vector<std::pair<double, Current>> read_grid_currents(const NetcdfFile &file,
                                                           const Track &track, double left,
                                                           double right, const std::string &time,
                                                           Remarks &remarks);

/// From end to end, two to a cell of the grid.
std::vector<double> stations_between(double left, double right, double cell_size);

} // namespace ostrovsky::internal
