#pragma once

#include "time/collocation.h"
#include "time/nonlinear_solver.h"

#include <array>
#include <optional>

namespace ostrovsky::internal {

/// The error of one step, in the L² norm.
struct StepError {
  double whole;
  /// Without the waves that are too fast for the step. Their phase is lost at once, so their error
  /// does not add up from step to step as the rest does.
  double accumulating;
};

/// Repeats a step in two halves. Embedded formulas reach only half the order of a Gauss method and
/// would ask for far too many steps; this costs more, but is needed only now and then.
class ErrorEstimator {
public:
  ErrorEstimator(const SpatialOperator &space, const Tableau &tableau, NonlinearSolver &solver);

  /// Judges the step from `state` through `stages` to `next`, which `solver` has just taken.
  std::optional<StepError> estimate(const State &state, double time, double step,
                                    const Stages &stages, const State &next, double tolerance);

  StageIteration halves;

private:
  const SpatialOperator &space;
  const Tableau &tableau;
  NonlinearSolver &solver;
  const Collocation collocation;
  Stages half_stages;
  std::array<State, 2> half_states;
};

} // namespace ostrovsky::internal
