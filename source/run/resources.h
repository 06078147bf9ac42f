#pragma once

#include "parameters/case.h"

namespace ostrovsky::internal {

/// Throws an InputError if the estimated memory for one rank's share is not there.
void require_memory(const Case &run, int ranks);

/// The most that an automatic mesh may grow to.
int cells_that_fit(const Case &run, int ranks);
/// Throws an OutputError if the estimated results after `start_time` would not fit on the disk.
void require_disk_space(const Case &run, double start_time);

} // namespace ostrovsky::internal
