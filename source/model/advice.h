#pragma once

#include "base/warn.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Warns of boundary data that can be run, but will not do what the user expects. `amplitude` is
/// the size of the initial and boundary data.
void advise_on_boundary_data(const Problem &problem, double end_time, double amplitude,
                             const Warn &warn);

} // namespace ostrovsky::internal
