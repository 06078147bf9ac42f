#pragma once

#include "time/spatial_operator.h"

namespace ostrovsky::internal {

/// The state that the nonlinear terms are linearised about; empty for zero.
struct Linearization {
  void set(Field state) {
    frozen = std::move(state);
    ++revision;
  }
  Field frozen;
  int revision = 0;
};

struct IterationResult {
  bool converged = false;
  int iterations = 0;
  double rate = 0; ///< The mean factor by which an iteration shrinks the change.
};

/// Iterates on the stage equations, and factorises only when the last factorisation is outdated.
class StageIteration {
public:
  StageIteration(const SpatialOperator &space, const Tableau &tableau, double relaxation);

  void begin(const State &state, double time, double step, const Linearization &linearization);
  /// Iterates until the relative error is below the tolerance, or the iteration stalls.
  IterationResult iterate(Stages &stages, double tolerance, int max_iterations);

  StageSystem &system() { return *stage_system; }

  long iterations = 0;
  long factorizations = 0;

private:
  const SpatialOperator &space;
  const std::unique_ptr<StageSystem> stage_system;
  const double relaxation;
  double factorized_step = 0;
  int space_revision = 0, linearization_revision = 0;
};

} // namespace ostrovsky::internal
