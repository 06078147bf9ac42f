#pragma once

#include "base/archive.h"
#include "simulation/discrete_problem.h"
#include <ostrovsky/simulation.h>

namespace ostrovsky::internal {

/// Fields are stored cell after cell, so they fit any number of ranks and any vector width.
std::unique_ptr<Archive> saving_to(Checkpoint &checkpoint, const DiscreteProblem &space);
/// Throws an InputError for an array that is missing or does not fit.
std::unique_ptr<Archive> restoring_from(const Checkpoint &checkpoint, const DiscreteProblem &space);

void save_grid(const Grid &grid, Checkpoint &checkpoint);
Grid saved_grid(const Checkpoint &checkpoint, const Domain &domain);

/// Saves what is on the mesh `from` as if it were on `to`, by projection. Both are assembled.
std::unique_ptr<Archive> moving_to(Checkpoint &checkpoint, const DiscreteProblem &from,
                                   const DiscreteProblem &to);

} // namespace ostrovsky::internal
