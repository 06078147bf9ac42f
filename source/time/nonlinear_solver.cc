#include "time/nonlinear_solver.h"

#include "time/collocation.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// Linearising anew costs about as much as this many iterations.
constexpr int most_iterations = 100;
/// Newton's method converges within a few renewals of its Jacobian, or not at all.
constexpr int most_renewals = 12;
/// Once the step is this part of one that stalled, the cheaper linearisation about zero is tried.
constexpr double step_to_retry = 0.75;

} // namespace

NonlinearSolver::NonlinearSolver(const SpatialOperator &space, const Tableau &tableau,
                                 const SolverSettings &settings)
    : relaxation(settings.nonlinear_method == NonlinearMethod::fixed_point ? settings.relaxation
                                                                           : 1),
      iteration(space, tableau, relaxation), space(space), tableau(tableau),
      method(settings.nonlinear_method) {}

IterationResult NonlinearSolver::solve(const State &state, double time, double step, Stages &stages,
                                       double tolerance) {
  if (method == NonlinearMethod::newton)
    return newton(state, time, step, stages, tolerance);
  if (method == NonlinearMethod::automatic)
    return automatic(state, time, step, stages, tolerance);
  iteration.begin(state, time, step, linearization);
  return iteration.iterate(stages, tolerance, static_cast<int>(10 * most_iterations / relaxation));
}

void NonlinearSolver::tighten(Stages &stages, double tolerance) {
  iteration.iterate(stages, tolerance, most_iterations);
}

/// With one stage this is Newton's method. More stages must share one Jacobian to stay decoupled,
/// and gain nothing from renewing it at every iteration.
IterationResult NonlinearSolver::newton(const State &state, double time, double step,
                                        Stages &stages, double tolerance) {
  const bool one_stage = tableau.stages() == 1;
  const int renewals = one_stage ? most_renewals : 2;
  IterationResult result;
  for (int renewal = 1; renewal <= renewals && !result.converged; ++renewal) {
    Field mean = mean_of(stages);
    if (!std::isfinite(space.norm(mean)))
      break;
    linearization.set(std::move(mean));
    iteration.begin(state, time, step, linearization);
    result = iteration.iterate(stages, tolerance, renewal == renewals ? most_iterations : 2);
  }
  return result;
}

IterationResult NonlinearSolver::automatic(const State &state, double time, double step,
                                           Stages &stages, double tolerance) {
  if (!linearization.frozen.empty()) {
    if (step < step_to_retry * stalled_step)
      linearization.set({});
    else if (last_iterations > most_iterations / 3)
      linearization.set(state.u);
  }
  iteration.begin(state, time, step, linearization);
  IterationResult result = iteration.iterate(stages, tolerance, most_iterations);
  if (!result.converged) {
    if (linearization.frozen.empty())
      stalled_step = step;
    std::fill(stages.begin(), stages.end(), state.u);
    result = newton(state, time, step, stages, tolerance);
    result.rate = 1; // Tells step control that a smaller step would have been cheaper.
  }
  last_iterations = result.iterations;
  return result;
}

Field NonlinearSolver::mean_of(const Stages &stages) const {
  Field mean = space.zero_field();
  combine_stages(space, tableau.weights, stages, mean);
  return mean;
}

void NonlinearSolver::transfer(Archive &archive) {
  archive.field("solver/frozen", linearization.frozen);
  archive.number("solver/stalled step", stalled_step);
  archive.integer("solver/last sweeps", last_iterations);
}

} // namespace ostrovsky::internal
