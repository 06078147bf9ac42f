#pragma once

#include "casts/cleaning.h"

namespace ostrovsky::internal {

/// Warns where the coefficients for this depth and mode would be others under another fair reading
/// of the cast: of its inversions, its outermost samples, its gaps, or a density at the surface's
/// pressure.
void voice_doubts(const RawCast &cast, const Stratification &column, double depth, int mode,
                  Remarks &remarks);

} // namespace ostrovsky::internal
