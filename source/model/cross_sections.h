#pragma once

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// For each function of y, sets its namesake of one dimension to a cross-section: mostly the line
/// on which it is strongest, with a little of the others, so that their features show. The scales
/// and the surveys of a run then need to know one dimension only.
Problem with_cross_sections(Problem problem, double end_time);

} // namespace ostrovsky::internal
