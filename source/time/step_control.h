#pragma once

#include "base/warn.h"
#include "time/error_estimator.h"

namespace ostrovsky::internal {

/// What step control is told of the problem.
struct TimeScales {
  double solution_rate; ///< Roughly ‖u_t‖ / ‖u‖ at the start.
  double forcing_rate;
};

/// A step whose iteration has converged, and what can be learnt about it on demand.
class TrialStep {
public:
  virtual ~TrialStep() = default;
  /// A cheap relative measure of how fast the solution changes within the step.
  virtual double activity() = 0;
  /// Relative. Costs a few steps.
  virtual std::optional<StepError> error() = 0;

  double time = 0, step = 0;
  IterationResult iteration;
  double resolution = 0; ///< The estimated relative spatial error.
};

class StepControl {
public:
  virtual ~StepControl() = default;

  virtual double largest_step() const = 0;
  /// The automatic relative tolerance of the nonlinear iteration.
  virtual double iteration_tolerance(double step) const = 0;
  /// If this is false, `largest_step` has become smaller.
  virtual bool accepts(TrialStep &trial) = 0;
  /// The iteration did not converge. Throws a ComputationError if no smaller step is worth a try.
  virtual void retreat(double time, double step) = 0;
  virtual void transfer(Archive &archive) = 0;
};

std::unique_ptr<StepControl> make_fixed_steps(double step, const Warn &warn);
std::unique_ptr<StepControl> make_automatic_steps(const TimeSettings &settings,
                                                  const Tableau &tableau, const TimeScales &scales,
                                                  const Warn &warn);

} // namespace ostrovsky::internal
