#pragma once

#include "formats/curve.h"
#include "formats/netcdf_file.h"

namespace ostrovsky::internal {

/// The last snapshot of a solution.nc, and its time.
std::pair<Curve, double> read_last_snapshot(const NetcdfFile &file);
/// The same for a table with the columns t, x and u; nothing for any other table.
std::optional<std::pair<Curve, double>> last_snapshot(const Table &table);

} // namespace ostrovsky::internal
