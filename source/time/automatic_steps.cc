#include "time/step_control.h"

#include "base/require.h"
#include "time/step_rules.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace ostrovsky::internal {
namespace {

using namespace step_rules;

/// Aims at a time error of `tolerance` at the end of the run. The error is measured only now and
/// then, and the step moves on a coarse ladder, so that factorisations last.
class AutomaticSteps : public StepControl {
public:
  AutomaticSteps(const TimeSettings &settings, const Tableau &tableau, const TimeScales &scales,
                 Warn warn)
      : end(settings.end), tolerance(settings.tolerance), order(tableau.order),
        stages(tableau.stages()), warn(std::move(warn)), smallest(smallest_step * end),
        // No pulse of forcing may fall between the stages.
        largest(std::min(end / fewest_steps, stages / std::max(scales.forcing_rate, 1 / end))) {
    const double rate = std::max({scales.solution_rate, scales.forcing_rate, 1 / end});
    // The first guess: a wave of this rate has the error (rate Δt / 2s)^order in each radian.
    set_limit(2 * stages * std::pow(tolerance / (rate * end), 1.0 / order) / rate);
  }

  double largest_step() const override { return limit; }

  double iteration_tolerance(double step) const override {
    return std::max(iteration_share * tolerance * step / end, round_off);
  }

  bool accepts(TrialStep &trial) override {
    const double activity = trial.activity() / std::pow(trial.step / end, stages);
    ++steps_unchecked;
    if (trial.iteration.rate > slow_rate && trial.iteration.iterations > few_iterations) {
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
    const bool steepening = checked_activity > 0 && trial.step > similar_step * checked_step &&
                            activity > steepening_growth * checked_activity;
    if (!steepening || excess > harmless_excess)
      adjust(steepening ? steepening_margin * excess : excess, trial);
    const bool rejected = excess > excess_to_reject && limit < trial.step;
    if (rejected)
      ceiling = std::min(ceiling, limit);
    if (rejected || limit > large_growth * old_limit)
      check_gap = 1;
    else
      check_gap =
          limit == old_limit ? std::min(gap_growth * check_gap, longest_gap) : gap_after_change;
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
  /// Rounds down to a rung, counted from the end time so that no change of units can move it.
  void set_limit(double step) {
    const double rung =
        std::ceil(rungs_per_halving * std::log2(end / std::clamp(step, smallest, largest)) - 1e-6);
    limit = end / std::exp2(rung / rungs_per_halving);
  }

  /// `activity` is scaled so that it does not depend on the step.
  bool is_check_due(double activity, double step) const {
    if (steps_unchecked >= check_gap)
      return true;
    if (checked_activity == 0)
      return activity > 0;
    // While a wave steepens, the error grows much faster than the order suggests.
    const double growth = activity / checked_activity;
    const double feared = std::max(checked_excess, least_trusted_excess) *
                          std::pow(growth, 2.0 * order / stages) *
                          std::pow(step / checked_step, std::min(order, stages + 2));
    return growth > alarming_growth && feared > 1;
  }

  /// The error to expect at the end if all steps were like this one, over the error allowed.
  double excess_of(const StepError &error, const TrialStep &trial) {
    const double noise = round_off * stages;
    const double expected =
        std::max(error.whole - noise, 0.0) +
        cancellation * end / trial.step * std::max(error.accumulating - noise, 0.0);

    // A corner, or noise at the scale of the mesh, gives an error that a smaller step hardly
    // reduces. Chasing it below the spatial error would take for ever and gain nothing.
    if (trial.step < safety * checked_step && expected > tolerance)
      rough = std::log(checked_error / expected) <
              std::min(rough_order, order / 2.0) * std::log(checked_step / trial.step);
    checked_error = expected;
    const double allowed = rough ? std::max(tolerance, trial.resolution) : tolerance;
    const bool on_lowest_rung = trial.step <= smallest * std::exp2(1 / rungs_per_halving);
    if (expected > promised_excess * tolerance &&
        (expected < excess_to_shrink * allowed || on_lowest_rung))
      warn("tolerance",
           fmt::format("At t = {:g} the solution is too rough for Time/Tolerance = {:g}: smaller "
                       "steps hardly reduce the time error, which may reach {:.1e}.",
                       trial.time, tolerance, expected));
    return expected / allowed;
  }

  void adjust(double excess, const TrialStep &trial) {
    if (excess > excess_to_shrink) {
      // Far from the asymptotic range the error falls more slowly than the order says.
      const double exponent = 1.0 / std::min(order, stages + 2);
      set_limit(trial.step *
                std::clamp(safety * std::pow(excess, -exponent), most_shrinking, safety));
    } else if (excess < excess_to_grow) {
      ceiling *= excess < tiny_excess ? fast_ceiling_lift : ceiling_lift;
      const double for_error = std::pow(std::max(excess, DBL_MIN), -1.0 / order);
      const double for_iteration = best_rate / std::max(trial.iteration.rate, DBL_MIN);
      const double wanted =
          std::min(trial.step * std::min({for_error, for_iteration, most_growth}), ceiling);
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
