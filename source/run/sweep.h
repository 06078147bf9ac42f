#pragma once

#include "run/run.h"

namespace ostrovsky::internal {

/// Runs a case for each row of a table, and writes sweep.csv. Each rank runs every n-th case by
/// itself, and tells its own listener. Throws at the end if a case failed.
Outcome run_sweep(const CaseSource &source, const std::filesystem::path &table, RunOptions options,
                  const Communicator &communicator, Listener &listener);

} // namespace ostrovsky::internal
