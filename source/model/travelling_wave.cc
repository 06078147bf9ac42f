#include "model/travelling_wave.h"

#include "base/require.h"

#include <cmath>

namespace ostrovsky {
namespace internal {

LocalCoefficients::LocalCoefficients(const Problem &problem, double position)
    : speed(problem.equation.advection_speed(position)), alpha(problem.equation.alpha(position)),
      beta(problem.equation.beta(position)), gamma(problem.equation.gamma(position)),
      cubic(problem.equation.cubic(position)) {
  problem.check();
  require_for("Initial condition/Position",
              position >= problem.domain.left && position <= problem.domain.right,
              "Initial condition/Position ({:g}) is outside the domain, {:g} to {:g}.", position,
              problem.domain.left, problem.domain.right);
}

Wave travelling_wave(const SpaceFunction &profile, const Domain &domain, double position,
                     double speed) {
  Wave wave;
  wave.speed = speed;
  wave.shape = [=, period = domain.periodic() ? domain.length() : 0.0](double x, double t) {
    const double distance = x - position - speed * t;
    return profile(period > 0 ? distance - period * std::round(distance / period) : distance);
  };
  return wave;
}

} // namespace internal

void start_from(const Wave &wave, Problem &problem) {
  problem.initial_condition = [shape = wave.shape](double x) { return shape(x, 0); };
  if (wave.exact)
    problem.exact_solution = wave.shape;
}

} // namespace ostrovsky
