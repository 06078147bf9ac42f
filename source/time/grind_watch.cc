#include "time/grind_watch.h"

#include "base/require.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Fifty thousand steps take some seconds on a small mesh.
constexpr double short_step = 2e-5;
/// When the answer is wrong anyway, fewer will do.
constexpr double resigned_step = 5e-5;
/// Two million take minutes, which a right answer is worth.
constexpr double bearable_step = 5e-7;
/// Ten million would take hours.
constexpr double collapsed_step = 1e-7;
/// So would these, if the steps were once a thousand times as long and go on shrinking.
constexpr double collapsing_step = 1e-6;
constexpr double collapse_factor = 1e3;
/// A jump in the forcing, or one that viscosity smooths, is passed in fewer short steps than this.
constexpr double streak_to_act = 1000;
constexpr double streak_to_fail = 5000;
/// Well within the promise of 1 %.
constexpr double small_error = 1e-3;
/// An error this large stalls because it cannot be larger, and says nothing of the data.
constexpr double saturated_error = 0.7;

} // namespace

void GrindWatch::note_stall(double step, double expected) {
  stalled = stalled || (step < resigned_step && expected < saturated_error);
}

bool GrindWatch::follow(double step, double time, double end) {
  longest = std::max(longest, step);
  if (step >= short_step || streak == 0 || step > 2 * streak_step) {
    streak = 0;
    streak_step = step;
  }
  ++streak;
  if (streak > streak_to_act && stalled && phase == Phase::watching) {
    phase = Phase::trying;
    wanted = step;
    least_step = short_step;
    return true;
  }
  const bool collapsed =
      step < collapsed_step ||
      (step < collapsing_step && longest > collapse_factor * step && phase != Phase::persevering);
  require<ComputationError>(
      streak < streak_to_fail || !collapsed,
      "At t = {:g} the steps have collapsed to {:.3g}, so the run would need {:.0e} more. The "
      "solution is probably blowing up; if not, raise Time/Tolerance.",
      time, step * end, (1 - time / end) / step);
  return false;
}

double GrindWatch::judge(double step, double expected) {
  if (phase == Phase::trying && expected > small_error) {
    phase = wanted >= bearable_step ? Phase::persevering : Phase::settled;
    least_step = phase == Phase::settled ? resigned_step : 0;
    return phase == Phase::settled ? resigned_step : wanted;
  }
  if (phase == Phase::trying)
    phase = Phase::settled;
  if (phase == Phase::settled && step <= least_step)
    accepted = std::max(accepted, expected);
  return 0;
}

void GrindWatch::drop_floor() {
  least_step = 0;
  if (phase == Phase::trying)
    phase = Phase::persevering;
}

void GrindWatch::transfer(Archive &archive) {
  archive.newer_integer("grind/phase", phase);
  archive.newer_integer("grind/stalled", stalled);
  archive.newer_number("grind/floor", least_step);
  archive.newer_number("grind/wanted", wanted);
  archive.newer_number("grind/accepted", accepted);
  archive.newer_number("grind/longest", longest);
  archive.newer_number("grind/streak", streak);
  archive.newer_number("grind/streak step", streak_step);
}

} // namespace ostrovsky::internal
