#include "time/step_control.h"

#include "base/require.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// An iteration that fails at a four-thousandth of the step will not be cured by a smaller one.
constexpr int most_cuts = 12;
/// Each failure makes the control wait this many more good steps before it tries a larger one.
constexpr int patience_per_failure = 4;
constexpr int most_patience = 64;

/// The user's step, halved for a while where the iteration does not converge.
class FixedSteps : public StepControl {
public:
  FixedSteps(double step, Warn warn) : given(step), limit(step), warn(std::move(warn)) {}

  double largest_step() const override { return limit; }

  /// Whoever fixes the step wants the scheme as it is defined, invariants included.
  double iteration_tolerance(double /*step*/) const override { return 1e-14; }

  bool accepts(TrialStep & /*trial*/) override {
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
  }

private:
  const double given;
  double limit;
  const Warn warn;
  int cuts = 0, successes = 0;
  int patience = patience_per_failure; ///< Good steps before a larger one is tried.
};

} // namespace

std::unique_ptr<StepControl> make_fixed_steps(double step, const Warn &warn) {
  return std::make_unique<FixedSteps>(step, warn);
}

} // namespace ostrovsky::internal
