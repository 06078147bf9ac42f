#pragma once

#include "run/run.h"

namespace ostrovsky::internal {

/// The meshes of a convergence study. An empty list is taken from the case.
struct Meshes {
  std::vector<int> cells, degrees;
};

/// Runs a case on each mesh, and writes the errors and rates into convergence.csv.
Outcome study_convergence(const CaseSource &source, const Meshes &meshes, bool overwrite,
                          const Communicator &communicator, Listener &listener);

} // namespace ostrovsky::internal
