#pragma once

#include "base/warn.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Of a signal, and the least at which long waves travel under this rotation; that is zero if all
/// do.
struct Frequencies {
  double typical, cutoff;
};
Frequencies frequencies_of(const TimeFunction &signal, double speed, double rotation,
                           double end_time);

/// Warns of boundary data that can be run, but will not do what the user expects. `amplitude` is
/// the size of the initial and boundary data.
void advise_on_boundary_data(const Problem &problem, double end_time, double amplitude,
                             const Warn &warn);

} // namespace ostrovsky::internal
