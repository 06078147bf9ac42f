#include "time/step_control.h"

#include "base/require.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// An iteration that converges at the rate ρ ∝ Δt costs 1/(ρ ln(1/ρ)) a unit of time: least at 1/e.
constexpr double best_rate = 0.37;
/// Errors in successive steps partly cancel, so their sum overstates the error at the end.
constexpr double cancellation = 0.3;

/// Aims at a time error of `tolerance` at the end of the run. The error is measured only now and
/// then, and the step moves on a coarse ladder, so that factorisations last.
class AutomaticSteps : public StepControl {
public:
  AutomaticSteps(const TimeSettings &settings, const Tableau &tableau, const TimeScales &scales,
                 Warn warn)
      : end(settings.end), tolerance(settings.tolerance), order(tableau.order),
        stages(tableau.stages()), warn(std::move(warn)), smallest(1e-7 * end),
        // No pulse of forcing may fall between the stages.
        largest(std::min(end / 8, stages / std::max(scales.forcing_rate, 1 / end))) {
    const double rate = std::max({scales.solution_rate, scales.forcing_rate, 1 / end});
    set_limit(2 * stages * std::pow(tolerance / (rate * end), 1.0 / order) / rate);
  }

  double largest_step() const override { return limit; }

  double iteration_tolerance(double step) const override {
    return std::max(0.3 * tolerance * step / end, 1e-14);
  }

  bool accepts(TrialStep &trial) override {
    const double activity = trial.activity() / std::pow(trial.step / end, stages);
    ++steps_unchecked;
    if (trial.iteration.rate > 0.5 && trial.iteration.iterations > 4) {
      ceiling = trial.step * best_rate / trial.iteration.rate;
      set_limit(ceiling);
    }
    if (!is_check_due(activity, trial.step))
      return true;

    const std::optional<StepError> error = trial.error();
    if (!error) {
      retreat(trial.time, trial.step);
      return false;
    }
    const double excess = excess_of(*error, trial);
    const double old_limit = limit;
    // The steps until the next check will be worse than this one, so act ahead.
    const bool steepening = checked_activity > 0 && trial.step > 0.7 * checked_step &&
                            activity > 1.3 * checked_activity;
    if (!steepening || excess > 0.1)
      adjust(steepening ? 10 * excess : excess, trial);
    const bool rejected = excess > 10 && limit < trial.step;
    if (rejected)
      ceiling = std::min(ceiling, limit);
    if (rejected || limit > 1.9 * old_limit)
      check_gap = 1;
    else
      check_gap = limit == old_limit ? std::min(4 * check_gap, 64) : 8;
    steps_unchecked = 0;
    checked_activity = activity;
    checked_excess = excess;
    checked_step = trial.step;
    return !rejected;
  }

  void retreat(double time, double step) override {
    require<ComputationError>(
        step > smallest,
        "At t = {:g} the nonlinear iteration did not converge, even with the step cut to {:.3g}. "
        "The solution may be blowing up.",
        time, step);
    ceiling = step / 2;
    set_limit(ceiling);
    check_gap = 1;
  }

  void transfer(Archive &archive) override {
    archive.number("control/step", limit);
    archive.number("control/ceiling", ceiling);
    archive.number("control/checked activity", checked_activity);
    archive.number("control/checked excess", checked_excess);
    archive.number("control/checked step", checked_step);
    archive.number("control/checked error", checked_error);
    archive.integer("control/rough", rough);
    archive.integer("control/steps unchecked", steps_unchecked);
    archive.integer("control/check gap", check_gap);
  }

private:
  /// Rounds down to end / 2^(j/4), which no round-off or change of units can move.
  void set_limit(double step) {
    const double rung = std::ceil(4 * std::log2(end / std::clamp(step, smallest, largest)) - 1e-6);
    limit = end / std::exp2(rung / 4);
  }

  /// `activity` is scaled so that it does not depend on the step.
  bool is_check_due(double activity, double step) const {
    if (steps_unchecked >= check_gap)
      return true;
    if (checked_activity == 0)
      return activity > 0;
    // While a wave steepens, the error grows much faster than the order suggests.
    const double growth = activity / checked_activity;
    const double feared = std::max(checked_excess, 0.03) * std::pow(growth, 2.0 * order / stages) *
                          std::pow(step / checked_step, std::min(order, stages + 2));
    return growth > 1.5 && feared > 1;
  }

  /// The error to expect at the end if all steps were like this one, over the error allowed.
  double excess_of(const StepError &error, const TrialStep &trial) {
    const double noise = 1e-14 * stages;
    const double expected =
        std::max(error.whole - noise, 0.0) +
        cancellation * end / trial.step * std::max(error.accumulating - noise, 0.0);

    // A corner, or noise at the scale of the mesh, gives an error that a smaller step hardly
    // reduces. Chasing it below the spatial error would take for ever and gain nothing.
    if (trial.step < 0.9 * checked_step && expected > tolerance)
      rough = std::log(checked_error / expected) <
              std::min(2.0, order / 2.0) * std::log(checked_step / trial.step);
    checked_error = expected;
    const double allowed = rough ? std::max(tolerance, trial.resolution) : tolerance;
    if (expected > 30 * tolerance && (expected < 3 * allowed || trial.step <= 1.2 * smallest))
      warn("tolerance",
           fmt::format("At t = {:g} the solution is too rough for Time/Tolerance = {:g}: smaller "
                       "steps hardly reduce the time error, which may reach {:.1e}.",
                       trial.time, tolerance, expected));
    return expected / allowed;
  }

  void adjust(double excess, const TrialStep &trial) {
    if (excess > 3) {
      // Far from the asymptotic range the error falls more slowly than the order says.
      const double exponent = 1.0 / std::min(order, stages + 2);
      set_limit(trial.step * std::clamp(0.9 * std::pow(excess, -exponent), 0.1, 0.9));
    } else if (excess < 0.3) {
      ceiling *= excess < 0.01 ? 1.5 : 1.2;
      const double for_error = std::pow(std::max(excess, 1e-30), -1.0 / order);
      const double for_iteration = best_rate / std::max(trial.iteration.rate, 0.01);
      const double wanted =
          std::min(trial.step * std::min({for_error, for_iteration, 4.0}), ceiling);
      if (wanted > limit)
        set_limit(wanted);
    }
  }

  const double end, tolerance;
  const int order, stages;
  const Warn warn;
  const double smallest, largest;
  double limit = 0;
  double ceiling = HUGE_VAL; ///< Set by a struggling iteration, and lifted slowly.
  double checked_activity = 0, checked_excess = 0;
  double checked_step = 0, checked_error = 0;
  bool rough = false;
  int steps_unchecked = 0, check_gap = 1;
};

} // namespace

std::unique_ptr<StepControl> make_automatic_steps(const TimeSettings &settings,
                                                  const Tableau &tableau, const TimeScales &scales,
                                                  const Warn &warn) {
  return std::make_unique<AutomaticSteps>(settings, tableau, scales, warn);
}

} // namespace ostrovsky::internal
