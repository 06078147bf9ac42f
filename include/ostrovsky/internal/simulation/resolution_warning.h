#pragma once

#include <ostrovsky/problem.h>

#include <string>

namespace ostrovsky::internal {

/// The estimated relative spatial error above which a run warns.
constexpr double resolution_limit = 1e-3;

std::string resolution_warning(const Problem &problem, double resolution, double time,
                               double place);

} // namespace ostrovsky::internal
