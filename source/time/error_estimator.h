#pragma once

#include "time/collocation.h"
#include "time/nonlinear_solver.h"

#include <functional>
#include <optional>

namespace ostrovsky::internal {

/// The error of one step, in the L² norm.
struct StepError {
  /// Of the waves that are too fast for the step. Their phase is soon lost, and then their error
  /// grows no further.
  double lasting = 0;
  /// Of the others, which adds up from step to step.
  double accumulating = 0;
  double energy = 0; ///< By how much the step changes ½‖u‖² wrongly.
  /// Of the waves that are so fast that half a step treats them as wrongly as a whole one.
  double outrun = 0;
};

/// A step that has been solved for.
struct SolvedStep {
  const State &start;
  const Stages &stages;
  const State &end;
  double time, length;
};

/// Takes a step again in equal parts, from its collocation polynomial as the first guess.
class SubSteps {
public:
  SubSteps(const SpatialOperator &space, const Tableau &tableau, const NonlinearSolver &solver,
           int parts);

  using Visit = std::function<void(const Field &start, const Stages &stages)>;
  /// Returns whether all parts converged. The result is then in `state`.
  bool take(const SolvedStep &step, double tolerance, const Visit &visit = {});

  StageIteration iteration;
  State state;
  Stages stages;

private:
  const NonlinearSolver &solver;
  const Collocation collocation;
  const int parts;
  State next;
};

/// Repeats a step in two halves. Embedded formulas reach only half the order of a Gauss method and
/// would ask for far too many steps; this costs more, but is needed only now and then.
class ErrorEstimator {
public:
  ErrorEstimator(const SpatialOperator &space, const Tableau &tableau, NonlinearSolver &solver);

  /// Judges the step that `solver` has just taken. `horizon` is the number of steps over which
  /// errors add up.
  std::optional<StepError> estimate(const SolvedStep &step, double tolerance, double horizon);

  SubSteps halves;

private:
  /// Takes the fast waves out of `error`, and returns the norm of the rest.
  double filter(Field &error);
  /// See StepError. `fast` is the highest coefficient in time of the first half step.
  double outrun(const SolvedStep &step, const Field &fast);

  const SpatialOperator &space;
  const Tableau &tableau;
  NonlinearSolver &solver;
  const Collocation collocation;
  Field scratch;
};

} // namespace ostrovsky::internal
