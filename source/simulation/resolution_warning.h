#pragma once

#include <ostrovsky/problem.h>

#include <optional>
#include <string>

namespace ostrovsky::internal {

/// The estimated relative spatial error above which a run warns.
constexpr double resolution_limit = 1e-3;

std::string resolution_warning(const Problem &problem, double resolution, double time,
                               double place);

/// A warning if the cells are so small that round-off spoils the dispersive term. `epsilon` is that
/// of the numbers in which they are condensed.
std::optional<std::string> round_off_warning(const Domain &domain, double beta, double end_time,
                                             double epsilon);

} // namespace ostrovsky::internal
