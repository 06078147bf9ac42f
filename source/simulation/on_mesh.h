#pragma once

#include "simulation/discrete_problem.h"
#include "time/integrator.h"

namespace ostrovsky::internal {

/// All that depends on the mesh, and so is replaced with it.
struct OnMesh {
  /// Takes over the state of another, by projection. Both are assembled.
  void take_over(OnMesh &old) const;

  std::unique_ptr<DiscreteProblem> space;
  std::unique_ptr<Integrator> integrator;
};

} // namespace ostrovsky::internal
