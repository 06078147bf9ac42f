#pragma once

#include "time/step_control.h"

namespace ostrovsky::internal {

/// The implicit Runge–Kutta integrator, for any tableau.
class Integrator {
public:
  Integrator(const SpatialOperator &space, const Settings &settings, const TimeScales &scales,
             State initial, const Warn &warn);

  /// One step towards `target`, which the last of a run of equal steps meets exactly. Errors count
  /// relative to `reference_norm`; `resolution` is the relative spatial error.
  void advance(double target, double reference_norm, double resolution);

  double time() const { return now; }
  double last_step() const { return previous_step; }
  long steps() const { return n_steps; }
  const State &state() const { return current; }

  long iterations() const;
  long factorizations() const;
  long rejected_steps() const { return n_rejected; }

  void transfer(Archive &archive);

private:
  class Trial;

  void plan_steps(double target);
  void guess_stages();
  void finish_step();

  const SpatialOperator &space;
  const Tableau tableau;
  const Collocation collocation;
  const std::optional<double> nonlinear_tolerance;
  NonlinearSolver solver;
  std::unique_ptr<ErrorEstimator> estimator; ///< Made on first use.
  const std::unique_ptr<StepControl> control;
  const double control_setting; ///< The fixed step, or minus the tolerance.

  State previous, current, next;
  Stages previous_stages, stages;
  Field scratch;
  double now = 0;
  double step = 0, previous_step = 0;
  /// The plan: this many equal steps, no longer than `planned_limit`, lead to `planned_target`.
  double steps_left = 0, planned_limit = 0, planned_target = 0;
  long n_steps = 0, n_rejected = 0, earlier_iterations = 0;
};

} // namespace ostrovsky::internal
