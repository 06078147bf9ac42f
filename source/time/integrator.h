#pragma once

#include "model/forcing.h"
#include "time/course.h"
#include "time/step_control.h"

namespace ostrovsky::internal {

/// What a step has done to the accuracy, in absolute terms.
struct StepReport {
  double length = 0;
  double lost_energy = 0;   ///< To the stabilisation in space.
  StepError error;          ///< In time; from the last step that was measured.
  double step_given_up = 0; ///< See StepControl.
};

/// The implicit Runge–Kutta integrator, for any tableau.
class Integrator {
public:
  Integrator(const SpatialOperator &space, const Settings &settings, const TimeScales &scales,
             const Forcing &forcing, State initial, const Warn &warn);

  /// Judges a step by u at its last stage, where the stiffest waves do not ring as at its end.
  using Admits = std::function<bool(const Field &, const StepReport &)>;

  /// One step towards `target`, which the last of a run of equal steps meets exactly.
  /// If `admits` refuses it, nothing is done, and the report has no length.
  StepReport advance(double target, const WaveScales &waves, const Admits &admits = {});
  /// About the length of the next steps.
  double largest_step() const { return control->largest_step(); }
  /// Within the last step.
  std::vector<TimeFunction> course(const Course::Request &request);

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
  StepError error_of_step() const;

  const SpatialOperator &space;
  const Forcing &forcing;
  const Tableau tableau;
  const Collocation collocation;
  const std::optional<double> nonlinear_tolerance;
  NonlinearSolver solver;
  std::unique_ptr<ErrorEstimator> estimator; ///< Made on first use.
  Course dense_output;
  const std::unique_ptr<StepControl> control;
  const double control_setting; ///< The fixed step, or minus the tolerance.

  State previous, current, next;
  Stages previous_stages, stages;
  Field scratch;
  double now = 0;
  StepError measured;
  double measured_step = 0;
  double step = 0, previous_step = 0;
  /// The plan: this many equal steps, no longer than `planned_limit`, lead to `planned_target`.
  double steps_left = 0, planned_limit = 0, planned_target = 0;
  long n_steps = 0, n_rejected = 0, earlier_iterations = 0;
};

} // namespace ostrovsky::internal
