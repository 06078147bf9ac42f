#pragma once

#include "base/remarks.h"

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Over an uneven bottom the equation can be unstable where the sea is not.
///
/// Its waves have ω = ck − |β|k³, which is greatest at k² = c/(3|β|), for waves hardly longer than
/// the depth. Around a place where that greatest ω peaks, such waves turn back at both sides, and
/// they grow at the rate c′/2 − σ + 3β′k²/2. Where they would grow notably before `end_time`, this
/// gives the equation the least local viscosity that stops them. Unless `damp`, it warns instead.
void hold_down_trapped_waves(Problem &problem, double end_time, bool damp, Remarks &remarks);

} // namespace ostrovsky::internal
