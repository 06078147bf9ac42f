#pragma once

#include "output/summary.h"
#include "parameters/case.h"

namespace ostrovsky::internal {

/// A few lines on what is solved and how, with the notes on how the input was understood.
std::string describe(const Case &run, int ranks);

/// How a run ended, its error, its largest currents, and how well it kept the invariants.
std::string describe(const Summary &summary, const Case &run);

} // namespace ostrovsky::internal
