#include "time/error_estimator.h"

#include "base/interruption.h"
#include "base/numbers.h"

#include <algorithm>
#include <array>

namespace ostrovsky::internal {
namespace {

/// After this many passes of the filter, what is left keeps its phase for a hundred thousand steps.
constexpr int most_filter_passes = 60;
/// A part of a step converges wherever the whole did; this only ends a loop.
constexpr int most_iterations = 1000;
/// Of the angle in the complex plane within which a rate counts as a decay.
constexpr double decay_cosine = 0.8;

} // namespace

SubSteps::SubSteps(const SpatialOperator &space, const Tableau &tableau,
                   const NonlinearSolver &solver, int parts)
    : iteration(space, tableau, solver.relaxation), stages(tableau.stages(), space.zero_field()),
      solver(solver), collocation(space, tableau), parts(parts) {}

bool SubSteps::take(const SolvedStep &step, double tolerance, const Visit &visit) {
  state = next = step.start;
  for (int part = 0; part < parts; ++part) {
    collocation.evaluate(step.start.u, step.stages, double(part) / parts, 1.0 / parts, stages);
    iteration.begin(state, step.time + part * step.length / parts, step.length / parts,
                    solver.linearization);
    if (!iteration.iterate(stages, tolerance, most_iterations).converged)
      return false;
    collocation.finish(state.u, stages, next.u);
    iteration.system().advance_memory(state, stages, next);
    if (visit)
      visit(state.u, stages);
    std::swap(state, next);
  }
  return true;
}

ErrorEstimator::ErrorEstimator(const SpatialOperator &space, const Tableau &tableau,
                               NonlinearSolver &solver)
    : halves(space, tableau, solver, 2), space(space), tableau(tableau), solver(solver),
      collocation(space, tableau), scratch(space.zero_field()) {}

double ErrorEstimator::outrun(const SolvedStep &step, const Field &fast) {
  // Half the step leaves 2⁻ˢ of the coefficient of a slow wave, and all of that of a fast one.
  collocation.highest_coefficient(step.start.u, step.stages, scratch);
  const int stages = tableau.stages();
  const double margin = stages > 1 ? 2 : 1.3;
  const double slow = margin * std::pow(0.5, stages) * space.norm(scratch);
  const double size = space.norm(fast);
  if (size <= slow)
    return 0;
  if (tableau.order < 2 * stages) {
    // Such a method damps what is fast, and is right where the equation does so too. The first
    // stage of a linear step then has the direction of its start; for a wave it is across it.
    solver.iteration.system().solve_linear(fast, halves.stages);
    const double first = space.norm(halves.stages[0]);
    const std::array<double, 2> weights{1 / size, -1 / first};
    const std::array<const double *, 2> in{fast.data(), halves.stages[0].data()};
    double *out = scratch.data();
    space.combine(weights.data(), in.data(), 2, &out, 1);
    if (const double cosine = 1 - square(space.norm(scratch)) / 2; cosine > decay_cosine)
      return 0;
  }
  // A wave with the wrong phase is up to twice its size off, and one that is damped away shows
  // half its size in the coefficient.
  return 2 * std::sqrt(square(size) - square(slow));
}

double ErrorEstimator::filter(Field &error) {
  Interruption::allow();
  solver.iteration.system().solve_linear(error, halves.stages);
  ++solver.iteration.iterations;
  combine_stages(space, tableau.low_pass, halves.stages, error);
  return space.norm(error);
}

std::optional<StepError> ErrorEstimator::estimate(const SolvedStep &step, double tolerance,
                                                  double horizon) {
  Field fast;
  const auto look_at_first = [&](const Field &start, const Stages &stages) {
    if (fast.empty()) {
      fast = space.zero_field();
      collocation.highest_coefficient(start, stages, fast);
    }
  };
  if (!halves.take(step, tolerance, look_at_first))
    return std::nullopt;
  StepError result;
  result.outrun = outrun(step, fast);
  Field &error = halves.state.u;
  const double richardson = 1 / (1 - std::pow(0.5, tableau.order));
  result.energy =
      richardson * std::abs(square(space.norm(step.end.u)) - square(space.norm(error))) / 2;
  const std::array<double, 2> weights{richardson, -richardson};
  const std::array<const double *, 2> in{step.end.u.data(), error.data()};
  double *out = error.data();
  space.combine(weights.data(), in.data(), 2, &out, 1);

  // What a pass takes out shows how fast those waves are, and so for how long their error grows.
  double left = result.lasting = space.norm(error);
  for (int pass = 0; pass < most_filter_passes && left > 0; ++pass) {
    const double kept = filter(error);
    const double lifetime = tableau.steps_to_lose_phase(kept / left);
    if (lifetime >= horizon || kept >= left)
      break;
    result.lasting =
        std::hypot(result.lasting, lifetime * std::sqrt(square(left) - square(kept)) / 2);
    left = kept;
  }
  result.accumulating = left;
  return result;
}

} // namespace ostrovsky::internal
