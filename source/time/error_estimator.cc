#include "time/error_estimator.h"

#include <cmath>

namespace ostrovsky::internal {
namespace {

/// One pass of the filter cuts off too gently: the stiff error can be a million times the rest.
constexpr int filter_passes = 4;
/// Half a step converges wherever the whole did; this only ends a loop.
constexpr int most_iterations = 1000;

} // namespace

ErrorEstimator::ErrorEstimator(const SpatialOperator &space, const Tableau &tableau,
                               NonlinearSolver &solver)
    : halves(space, tableau, solver.relaxation), space(space), tableau(tableau), solver(solver),
      collocation(space, tableau), half_stages(tableau.stages(), space.zero_field()) {}

std::optional<StepError> ErrorEstimator::estimate(const State &state, double time, double step,
                                                  const Stages &stages, const State &next,
                                                  double tolerance) {
  for (int half = 0; half < 2; ++half) {
    const State &start = half == 0 ? state : half_states[0];
    State &end = half_states[half];
    end = start;
    collocation.evaluate(state.u, stages, 0.5 * half, 0.5, half_stages);
    halves.begin(start, time + half * step / 2, step / 2, solver.linearization);
    if (!halves.iterate(half_stages, tolerance, most_iterations).converged)
      return std::nullopt;
    collocation.finish(start.u, half_stages, end.u);
    halves.system().advance_memory(start, half_stages, end);
  }

  Field &error = half_states[1].u;
  const double richardson = 1 / (1 - std::pow(0.5, tableau.order));
  const std::array<double, 2> weights{richardson, -richardson};
  const std::array<const double *, 2> in{next.u.data(), error.data()};
  double *out = error.data();
  space.combine(weights.data(), in.data(), 2, &out, 1);

  const double whole = space.norm(error);
  for (int pass = 0; pass < filter_passes; ++pass) {
    solver.iteration.system().solve_linear(error, half_stages);
    ++solver.iteration.iterations;
    combine_stages(space, tableau.low_pass, half_stages, error);
  }
  return StepError{whole, space.norm(error)};
}

} // namespace ostrovsky::internal
