#include "time/step_control.h"

#include "base/require.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// An iteration that fails at a four-thousandth of the step will not be cured by a smaller one.
constexpr int most_cuts = 12;
/// Each failure makes the control wait this many more good steps before it tries a larger one.
constexpr int patience_per_failure = 4;
constexpr int most_patience = 64;

/// The time error is measured only if a cheap bound on it passes this; runs warn from here on.
constexpr double suspicious_bound = 3e-3;
/// A measured error for the whole run that is far from a warning, and the noise allowed in it.
constexpr double harmless_error = 1e-4;
/// While the error is not harmless, it is measured this often in a run,
constexpr double checks_in_a_run = 16;
/// and whenever the activity has changed by this factor. The error goes with its square.
constexpr double activity_change = 1.5;
/// The activity costs a third of an iteration, so in a long run it is taken only now and then.
constexpr long steps_between_looks = 4;

/// The user's step, halved for a while where the iteration does not converge. Its error is measured
/// where it might matter, but changes no step.
class FixedSteps : public StepControl {
public:
  FixedSteps(const Settings &settings, const Tableau &tableau, Warn warn)
      : given(settings.time.step.value_or(0)), end(settings.time.end),
        loose_iteration(settings.solver.nonlinear_tolerance.value_or(0)),
        keeps_energy(tableau.order == 2 * tableau.stages()), limit(given), warn(std::move(warn)) {}

  double largest_step() const override { return limit; }

  /// Whoever fixes the step wants the scheme as it is defined, invariants included.
  double iteration_tolerance(double /*step*/, const WaveScales & /*waves*/) const override {
    return 1e-14;
  }

  bool accepts(TrialStep &trial) override {
    watch_error(trial);
    if (limit < given && ++successes >= patience) {
      limit = std::min(given, 2 * limit);
      successes = 0;
      cuts = std::max(cuts - 1, 0);
    }
    return true;
  }

  void retreat(double time, double step) override {
    require<ComputationError>(
        ++cuts <= most_cuts,
        "At t = {:g} the nonlinear iteration did not converge, even with the step cut to {:.3g}. "
        "The solution may be blowing up; if not, use a smaller Step, or Step = automatic.",
        time, step);
    warn("step cut", fmt::format("At t = {:g} the nonlinear iteration did not converge with a step "
                                 "of {:g}. Such steps are retried smaller.",
                                 time, step));
    limit = step / 2;
    successes = 0;
    patience = std::min(patience + patience_per_failure, most_patience);
  }

  void transfer(Archive &archive) override {
    archive.number("control/step", limit);
    archive.integer("control/cuts", cuts);
    archive.integer("control/successes", successes);
    archive.integer("control/patience", patience);
    archive.newer_number("control/checked activity", checked.activity);
    archive.newer_number("control/checked error", checked.error);
    archive.newer_number("control/checked step", checked.step);
    archive.newer_number("control/checked time", checked.time);
  }

private:
  /// Over n steps, a wave of any frequency errs by at most √n times the activity that it shows.
  double error_bound(const TrialStep &trial, double activity) const {
    const double steps = end / trial.step;
    const double energy_error = keeps_energy ? 0 : 4 * steps * activity * activity;
    return 2 * std::sqrt(steps) * activity +
           (energy_error + steps * loose_iteration / trial.waves.share) * (1 + trial.waves.drift);
  }

  bool is_check_due(const TrialStep &trial, double activity) const {
    if (checked.step == 0)
      return error_bound(trial, activity) > suspicious_bound;
    const double growth = activity / checked.activity;
    if (trial.follows_corner || trial.step > 2 * checked.step)
      return true;
    if (checked.error < harmless_error) // A new kind of wave may err far more than the square says.
      return growth > activity_change && checked.error * std::pow(growth, 4) > harmless_error;
    return growth > activity_change || growth < 1 / activity_change ||
           trial.time > checked.time + end / checks_in_a_run;
  }

  void watch_error(TrialStep &trial) {
    const double steps = end / trial.step;
    const bool eventful = trial.follows_corner ||
                          trial.forcing_scale < steps_between_looks * trial.step ||
                          checked.error > harmless_error;
    if (!eventful && steps > checks_in_a_run && trial.steps_before % steps_between_looks != 0)
      return;
    const double activity = trial.activity();
    if (!is_check_due(trial, activity))
      return;
    const double tolerance = harmless_error * trial.waves.share / (steps * (1 + trial.waves.drift));
    if (const auto error = trial.error(std::max(tolerance, 1e-14), steps))
      checked = {std::max(activity, DBL_MIN),
                 std::max(error->lasting +
                              steps * (error->accumulating + error->energy * trial.waves.drift),
                          DBL_EPSILON),
                 trial.step, trial.time};
  }

  struct Check {
    double activity = 0, error = 0, step = 0, time = 0;
  };

  const double given, end, loose_iteration;
  const bool keeps_energy;
  Check checked;
  double limit;
  const Warn warn;
  int cuts = 0, successes = 0;
  int patience = patience_per_failure; ///< Good steps before a larger one is tried.
};

} // namespace

std::unique_ptr<StepControl> make_fixed_steps(const Settings &settings, const Tableau &tableau,
                                              const Warn &warn) {
  return std::make_unique<FixedSteps>(settings, tableau, warn);
}

} // namespace ostrovsky::internal
