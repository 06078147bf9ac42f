#include "time/step_control.h"

#include "base/require.h"
#include "time/grind_watch.h"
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
  AutomaticSteps(const TimeSettings &settings, const Tableau &tableau, const TimeScales &scales)
      : end(settings.end), tolerance(settings.tolerance), order(tableau.order),
        stages(tableau.stages()) {
    const double rate = std::max({scales.solution_rate, scales.forcing_rate, 1 / end});
    // The first guess: a wave of this rate has the error (rate Δt / 2s)^order in each radian.
    set_limit(2 * stages * std::pow(tolerance / (rate * end), 1.0 / order) / rate);
  }

  double largest_step() const override { return limit; }

  double iteration_tolerance(double step, const WaveScales &waves) const override {
    const double allowed =
        std::max({tolerance, waves.least_tolerance, grind.accepted_error() / excess_to_reject}) *
        waves.share / std::max(1.0, waves.drift / harmless_drift);
    return std::max(iteration_share * allowed * step / end, round_off);
  }

  bool accepts(TrialStep &trial) override {
    const double activity = trial.activity() / std::pow(trial.step / end, stages);
    ++steps_unchecked;
    if (trial.iteration.rate > slow_rate && trial.iteration.iterations > few_iterations) {
      ceiling = trial.step * best_rate / trial.iteration.rate;
      set_limit(ceiling);
    }
    if (is_check_due(activity, trial) && !passes_check(trial, activity))
      return false;
    if (grind.follow(limit / end, trial.time, end))
      restart_with(grind.floor() * end);
    return true;
  }

  void retreat(double time, double step) override {
    require<ComputationError>(
        step > smallest_retreat * end,
        "At t = {:g} the nonlinear iteration did not converge, even with the step cut to {:.3g}. "
        "The solution may be blowing up.",
        time, step);
    grind.drop_floor();
    ceiling = step / 2;
    set_limit(ceiling);
    check_gap = 1;
  }

  double step_given_up() const override { return grind.step_given_up() * end; }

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
    archive.newer_number("control/checked forcing", checked_forcing);
    grind.transfer(archive);
  }

private:
  /// Rounds down to a rung, counted from the end time so that no change of units can move it.
  void set_limit(double step) {
    const double allowed =
        std::clamp(step / end, std::max(smallest_step, grind.floor()), 1 / fewest_steps);
    const double rung = std::ceil(rungs_per_halving * -std::log2(allowed) - 1e-6);
    limit = end / std::exp2(rung / rungs_per_halving);
  }

  void restart_with(double step) {
    ceiling = HUGE_VAL;
    set_limit(step);
    check_gap = 1;
  }

  /// `activity` is scaled so that it does not depend on the step.
  bool is_check_due(double activity, const TrialStep &trial) const {
    const double step = trial.step;
    if (steps_unchecked >= check_gap || trial.follows_corner || step > 2 * checked_step ||
        new_forcing * trial.forcing_scale < checked_forcing)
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

  /// The error at the end if all steps were like this one; nothing if that cannot be measured.
  std::optional<double> expected_error(TrialStep &trial) const {
    const double repeats =
        std::min(end / trial.step, repeats_per_step * (double(trial.steps_before) + head_start));
    const double tight = std::max(iteration_tolerance(trial.step, trial.waves) / 3, round_off / 10);
    trial.tighten(tight);
    const std::optional<StepError> error = trial.error(tight, repeats);
    if (!error)
      return std::nullopt;
    // The iteration has its own share of the drift.
    const double energy = std::max(error->energy - 4 * tight / trial.waves.share, 0.0);
    return error->lasting +
           cancellation * repeats * (error->accumulating + energy * trial.waves.drift);
  }

  /// A corner, or noise at the scale of the mesh, gives an error that a smaller step hardly
  /// reduces. Chasing it below the spatial error would take for ever and gain nothing.
  double allowed_error(double expected, const TrialStep &trial) {
    if (trial.step < safety * checked_step &&
        expected > std::max(tolerance, trial.waves.least_tolerance)) {
      rough = std::log(checked_error / expected) <
              std::min(rough_order, order / 2.0) * std::log(checked_step / trial.step);
      if (rough)
        grind.note_stall(trial.step / end, expected);
    }
    rough = rough && expected > excess_to_grow * tolerance;
    checked_error = expected;
    return std::max({tolerance, trial.waves.least_tolerance, rough ? trial.waves.resolution : 0.0,
                     grind.accepted_error()});
  }

  bool passes_check(TrialStep &trial, double activity) {
    const std::optional<double> expected = expected_error(trial);
    if (!expected) {
      retreat(trial.time, trial.step);
      return false;
    }
    if (const double other_step = grind.judge(limit / end, *expected); other_step > 0) {
      restart_with(other_step * end);
      return false;
    }
    const double excess = *expected / allowed_error(*expected, trial);
    const double old_limit = limit;
    const bool steepening = checked_activity > 0 && trial.step > similar_step * checked_step &&
                            activity > steepening_growth * checked_activity;
    if (!steepening || excess > harmless_excess)
      adjust(steepening ? steepening_margin * excess : excess, trial);
    // At the smallest step, another try would be the same again.
    const bool rejected = excess > excess_to_reject && limit < std::min(trial.step, old_limit);
    if (rejected)
      ceiling = std::min(ceiling, limit);
    if (rejected || limit > large_growth * old_limit || trial.follows_corner)
      check_gap = 1;
    else
      check_gap =
          limit == old_limit ? std::min(gap_growth * check_gap, longest_gap) : gap_after_change;
    steps_unchecked = 0;
    checked_activity = activity;
    checked_excess = excess;
    checked_step = trial.step;
    checked_forcing = trial.forcing_scale;
    return !rejected;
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
  GrindWatch grind;
  double limit = 0;
  double ceiling = HUGE_VAL; ///< Set by a struggling iteration, and lifted slowly.
  double checked_activity = 0, checked_excess = 0;
  double checked_step = 0, checked_error = 0, checked_forcing = 0;
  bool rough = false;
  int steps_unchecked = 0, check_gap = 1;
};

} // namespace

std::unique_ptr<StepControl> make_automatic_steps(const TimeSettings &settings,
                                                  const Tableau &tableau,
                                                  const TimeScales &scales) {
  return std::make_unique<AutomaticSteps>(settings, tableau, scales);
}

} // namespace ostrovsky::internal
