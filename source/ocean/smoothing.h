#pragma once

#include "base/remarks.h"

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// The depth under a Gaussian whose width at half its height is `length`. It keeps the depths at
/// the ends of a bounded domain, and a straight slope. The remarks say by how much it changed.
SpaceFunction smoothed_bottom(const Coefficient &depth, const Domain &domain, double length,
                              Remarks &remarks);

} // namespace ostrovsky::internal
