#pragma once

#include "hdg/traces/trilinos_chain.h"

namespace ostrovsky::internal {

/// Solves for the nodes between the ranks' pieces. All modes in y that pass their traces the same
/// way share one system, so that they share its messages too.
class RankChain {
public:
  /// With the orientation of each mode.
  RankChain(TraceSolverType type, const Space &space, const std::vector<Orientation> &orientations,
            int shifts);

  /// Of each mode, by shift.
  void factorize(const std::vector<const std::vector<PortMatrix> *> &pieces);
  /// Both are [mode][shift]. See TraceSolver::solve.
  void solve(std::vector<PortValues> &ends, const PortValues *boundary);

private:
  struct System {
    std::vector<int> members; ///< Of [mode][shift].
    std::unique_ptr<TrilinosChain> chain;
    std::vector<PortValues> ends, boundary;
  };

  const int shifts;
  std::vector<System> systems;
};

} // namespace ostrovsky::internal
