#pragma once

#include "base/remarks.h"
#include "formats/table.h"
#include "ocean/current.h"

namespace ostrovsky::internal {

/// From a table of the depth, or z, and the current along the track. Warns if it covers little of
/// the water down to `bottom`.
Current read_current_table(const Table &table, double bottom, Remarks &remarks);

} // namespace ostrovsky::internal
