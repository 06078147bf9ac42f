#pragma once

#include "formats/curve.h"

namespace ostrovsky::internal {

/// The depth against x in metres, from distances or from longitudes and latitudes, and from depths
/// or heights. There may be land outside the domain.
Curve read_bathymetry(const Table &table, const Domain &domain, Remarks &remarks);

} // namespace ostrovsky::internal
