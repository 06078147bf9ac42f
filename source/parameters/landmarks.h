#pragma once

#include "formats/expression.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Adds to the problem where the parts of an expression in x, y and t are zero or extreme.
void find_landmarks(const Expression &formula, double end_time, Problem &problem);

} // namespace ostrovsky::internal
