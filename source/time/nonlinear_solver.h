#pragma once

#include "base/archive.h"
#include "time/stage_iteration.h"

namespace ostrovsky::internal {

/// Solves the stage equations of a step, and decides when to linearise anew:
/// `fixed point` never, `newton` as it iterates, `automatic` when the iteration stalls.
class NonlinearSolver {
public:
  NonlinearSolver(const SpatialOperator &space, const Tableau &tableau,
                  const SolverSettings &settings);

  /// `stages` holds the first guess.
  IterationResult solve(const State &state, double time, double step, Stages &stages,
                        double tolerance);
  /// Goes on from a converged result to a smaller tolerance.
  void tighten(Stages &stages, double tolerance);

  void transfer(Archive &archive);

  const double relaxation;
  StageIteration iteration;
  Linearization linearization;

private:
  IterationResult newton(const State &state, double time, double step, Stages &stages,
                         double tolerance);
  IterationResult automatic(const State &state, double time, double step, Stages &stages,
                            double tolerance);
  Field mean_of(const Stages &stages) const;

  const SpatialOperator &space;
  const Tableau &tableau;
  const NonlinearMethod method;
  double stalled_step = 0; ///< At which linearising about zero last failed.
  int last_iterations = 0;
};

} // namespace ostrovsky::internal
