#pragma once

#include "hdg/traces/trace_solver.h"

namespace ostrovsky::internal {

/// The trace system of a chain of links (cells, or runs of cells) as a distributed sparse matrix,
/// solved by Amesos or by preconditioned GMRES. Complex numbers become 2 × 2 blocks.
class TrilinosChain {
public:
  /// `nodes` are the DoFs before, between and after this rank's links. A rank owns all but its last
  /// node; the last rank of a bounded domain owns that too. The owned DoFs must fill 0, 1, 2, ….
  TrilinosChain(TraceSolverType type, const TraceProblem &problem,
                std::vector<Mesh::NodeDofs> nodes);
  ~TrilinosChain();

  void factorize(const PortMatrices &links);
  /// As TraceSolver::solve, with `ports` as [link][shift].
  void solve(std::vector<PortValues> &ports, const PortValues *boundary);

private:
  class Implementation;
  std::unique_ptr<Implementation> implementation;
};

} // namespace ostrovsky::internal
