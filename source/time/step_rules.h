#pragma once

/// The thresholds of automatic steps. `excess` is the error to expect at the end of the run, over
/// the error allowed. The values were chosen on the problems in benchmarks/.
namespace ostrovsky::internal::step_rules {

/// Of the end time. A double cannot tell the stages of a much shorter step apart.
constexpr double smallest_step = 1e-12;
/// An iteration that fails with such a step has nothing to converge to.
constexpr double smallest_retreat = 1e-10;
/// Even a solution at rest gets this many steps, so that its files show a course.
constexpr double fewest_steps = 8;
/// Steps are taken from a ladder with this many rungs to a factor of two: fine enough to waste
/// under a fifth of a step, coarse enough for a factorisation to last.
constexpr double rungs_per_halving = 4;

/// Errors in successive steps partly cancel, so their sum overstates the error at the end.
constexpr double cancellation = 0.3;
/// The part of the tolerance that the nonlinear iteration may use up.
constexpr double iteration_share = 0.3;
/// A soliton turns the iteration's error in its energy into a drift. Beyond this much of it, the
/// iteration is tightened in proportion.
constexpr double harmless_drift = 50;
/// A very short step may belong to a passing event, and not be followed by millions like it. So it
/// counts at most this many times for each step so far, plus `head_start`.
constexpr double repeats_per_step = 30;
constexpr double head_start = 300;
/// Relative differences below this are round-off.
constexpr double round_off = 1e-14;

/// An iteration that converges at the rate ρ ∝ Δt costs 1/(ρ ln(1/ρ)) a unit of time: least at 1/e.
constexpr double best_rate = 0.37;
/// Above this rate, a shorter step is cheaper,
constexpr double slow_rate = 0.5;
/// unless the iteration ends so soon that its rate means little.
constexpr int few_iterations = 4;

/// Between these two the step stays as it is, which saves a factorisation.
constexpr double excess_to_grow = 0.3;
constexpr double excess_to_shrink = 3;
/// Below this, one step that is too long does less harm than taking it again costs.
constexpr double excess_to_reject = 10;
/// Aims a little low, so that the next check passes.
constexpr double safety = 0.9;
/// The order of the method predicts the error over no wider range of steps than this.
constexpr double most_shrinking = 0.1;
constexpr double most_growth = 4;
/// A ceiling on the step rises by this at each good check; faster if the excess is tiny.
constexpr double ceiling_lift = 1.2;
constexpr double fast_ceiling_lift = 1.5;
constexpr double tiny_excess = 0.01;

/// A check costs about three steps. While the step stays the same, the gap between checks grows
/// by this factor up to the longest, at which they cost 5 %.
constexpr int gap_growth = 4;
constexpr int longest_gap = 64;
constexpr int gap_after_change = 8;
/// A step that has grown by more than this is checked at once.
constexpr double large_growth = 1.9;

/// A wave steepens if its activity has grown by this since the last check,
constexpr double steepening_growth = 1.3;
/// unless the step was cut below this part of the last, which hides less of the activity.
constexpr double similar_step = 0.7;
/// The steps until the next check will then be worse than this one, by about this factor.
constexpr double steepening_margin = 10;
/// An excess below which even a steepening wave leaves the step alone.
constexpr double harmless_excess = 0.1;
/// A growth of the activity that brings the next check forward.
constexpr double alarming_growth = 1.5;
/// A smaller excess may be an accident of where the waves stood, and is not relied on.
constexpr double least_trusted_excess = 0.03;

/// Waves that outrun the step count from this part of the wave on. They are measured too roughly
/// for more than the promise of 1 %.
constexpr double notable_outrun = 1e-3;

/// An error that falls at a lower order than this comes from a corner or from noise.
constexpr double rough_order = 2;
/// The forcing is checked anew when its time scale has shrunk by this.
constexpr double new_forcing = 3;

} // namespace ostrovsky::internal::step_rules
