#pragma once

#include "base/warn.h"
#include "time/error_estimator.h"

namespace ostrovsky::internal {

/// What step control is told of the problem.
struct TimeScales {
  double solution_rate; ///< Roughly ‖u_t‖ / ‖u‖ at the start.
  double forcing_rate;
};

/// What a step is told of the waves at its start.
struct WaveScales {
  double norm = 0;       ///< Of the wave, without its background. Errors count relative to it.
  double share = 1;      ///< That norm over the norm of u, up to 1.
  double resolution = 0; ///< The estimated relative spatial error.
  /// The relative error at the end of the run for each part of its energy that the wave loses.
  double drift = 0;
  /// What a mesh that follows the waves has settled for. The steps need do no better.
  double least_tolerance = 0;
};

/// A step whose iteration has converged, and what can be learnt about it on demand. All is relative
/// to the wave.
class TrialStep {
public:
  virtual ~TrialStep() = default;
  /// A cheap measure of how fast the solution changes within the step.
  virtual double activity() = 0;
  /// Goes on with the iteration, so that its error does not pass for that of the step.
  virtual void tighten(double tolerance) = 0;
  /// Costs a few steps. See ErrorEstimator::estimate.
  virtual std::optional<StepError> error(double tolerance, double horizon) = 0;

  double time = 0, step = 0;
  long steps_before = 0;
  IterationResult iteration;
  WaveScales waves;
  double forcing_scale = 0; ///< See Forcing::time_scale.
  bool follows_corner = false;
};

class StepControl {
public:
  virtual ~StepControl() = default;

  virtual double largest_step() const = 0;
  /// The automatic tolerance of the nonlinear iteration, relative to u.
  virtual double iteration_tolerance(double step, const WaveScales &waves) const = 0;
  /// If this is false, `largest_step` has changed. Throws a ComputationError if the steps have
  /// collapsed.
  virtual bool accepts(TrialStep &trial) = 0;
  /// The iteration did not converge. Throws a ComputationError if no smaller step is worth a try.
  virtual void retreat(double time, double step) = 0;
  /// If the control has given up its tolerance: the step that would have met it. Else zero.
  virtual double step_given_up() const { return 0; }
  virtual void transfer(Archive &archive) = 0;
};

std::unique_ptr<StepControl> make_fixed_steps(const Settings &settings, const Tableau &tableau,
                                              const Warn &warn);
std::unique_ptr<StepControl> make_automatic_steps(const TimeSettings &settings,
                                                  const Tableau &tableau, const TimeScales &scales);

} // namespace ostrovsky::internal
