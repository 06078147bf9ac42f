#pragma once

#include "formats/expression.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Adds where the parts of an expression in x, in t, or in both are zero or extreme.
void find_landmarks(const Expression &formula, bool takes_x, const Domain &domain, double end_time,
                    Landmarks &landmarks);

} // namespace ostrovsky::internal
