#pragma once

#include "base/warn.h"
#include "space/modes.h"

namespace ostrovsky::internal {

/// Warns if much of a boundary value that varies in y is in modes too oblique to travel,
/// or nearly so; and of a source that a periodic domain cannot take.
void advise_on_oblique_forcing(const Problem &problem, const Modes &modes, double end_time,
                               const Warn &warn);

} // namespace ostrovsky::internal
