#pragma once

#include "formats/curve.h"
#include "formats/netcdf_file.h"

namespace ostrovsky::internal {

/// The last snapshot of a solution.nc, and its time.
std::pair<Curve, double> read_last_snapshot(const NetcdfFile &file);
/// The same for a table with the columns t, x and u; nothing for any other table.
std::optional<std::pair<Curve, double>> last_snapshot(const Table &table);

/// The last snapshot u(time, y, x), as a curve for each y, from the least on.
struct PlaneSnapshot {
  double time;
  std::vector<double> lines;
  std::vector<Curve> curves;
};
/// Empty if u has no three dimensions.
std::optional<PlaneSnapshot> read_last_plane(const NetcdfFile &file);

} // namespace ostrovsky::internal
