#include "time/stage_iteration.h"

#include "base/interruption.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// A change this small that has stopped shrinking is round-off.
constexpr double round_off_plateau = 1e-11;
/// Iterations without progress after which the iteration counts as stalled.
constexpr int patience = 8;
/// A change that keeps more than this part of the last has stopped shrinking.
constexpr double plateau_rate = 0.9;
/// A change that has grown by this factor will not come back.
constexpr double divergence = 1e3;

} // namespace

StageIteration::StageIteration(const SpatialOperator &space, const Tableau &tableau,
                               double relaxation)
    : space(space), stage_system(space.make_stage_system(tableau)), relaxation(relaxation) {}

void StageIteration::begin(const State &state, double time, double step,
                           const Linearization &linearization) {
  if (step != factorized_step || space.revision() != space_revision ||
      linearization.revision != linearization_revision) {
    stage_system->factorize(step, linearization.frozen);
    factorized_step = step;
    space_revision = space.revision();
    linearization_revision = linearization.revision;
    ++factorizations;
  }
  stage_system->begin_step(state, time);
}

IterationResult StageIteration::iterate(Stages &stages, double tolerance, int max_iterations) {
  IterationResult result;
  double first = 0;
  double previous = 0;
  double milestone = HUGE_VAL; // The change at the last clear progress.
  int since_milestone = 0;
  while (result.iterations < max_iterations) {
    Interruption::allow();
    const StageSystem::Norms norms = stage_system->iterate_once(stages, relaxation);
    ++iterations;
    ++result.iterations;
    if (!std::isfinite(norms.change + norms.size) || norms.change > divergence * milestone)
      break;

    double remaining = norms.change;
    bool on_plateau = false;
    if (result.iterations == 1) {
      first = norms.change;
    } else {
      on_plateau =
          norms.change > plateau_rate * previous && norms.change < round_off_plateau * norms.size;
      if (!on_plateau)
        result.rate = std::pow(norms.change / first, 1.0 / (result.iterations - 1));
      const double rate = std::max(result.rate, norms.change / previous);
      // The sum of the changes still to come, where that is less than the last.
      remaining *= rate < 0.5 ? rate / (1 - rate) : 1;
    }
    result.converged = remaining <= tolerance * norms.size || on_plateau;
    if (result.converged)
      break;

    previous = norms.change;
    if (norms.change < (1 - relaxation / 2) * milestone) {
      milestone = norms.change;
      since_milestone = 0;
    } else if (++since_milestone >= patience) {
      break;
    }
  }
  return result;
}

} // namespace ostrovsky::internal
