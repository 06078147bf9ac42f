#include "model/sponge.h"

#include "base/numbers.h"

namespace ostrovsky::internal {
namespace {

/// Stretching amplifies waves whose crests and energy travel in opposite directions. With γc > 0
/// those are the ones longer than 2π √(c/γ), so it is safe where advection outruns them.
bool stretching_is_stable(const Equation &equation, double x, double width) {
  const double gamma = equation.gamma(x);
  const double speed = equation.advection_speed(x);
  return gamma * speed > 0 && std::abs(gamma) * square(width) < 100 * std::abs(speed);
}

} // namespace

Sponge::Sponge(const Problem &problem, double wave_speed)
    : left_edge(problem.domain.left + problem.boundary_data.left_sponge),
      right_edge(problem.domain.right - problem.boundary_data.right_sponge),
      left_width(problem.boundary_data.left_sponge),
      right_width(problem.boundary_data.right_sponge), wave_speed(wave_speed) {
  if (problem.domain.periodic())
    return;
  const Equation &equation = problem.equation;
  stretch_left = equation.advection_speed(left_edge) < 0 &&
                 stretching_is_stable(equation, left_edge, left_width);
  stretch_right = equation.advection_speed(right_edge) > 0 &&
                  stretching_is_stable(equation, right_edge, right_width);
}

double Sponge::profile(double x) const {
  const auto of_layer = [](double distance, double width) {
    return width > 0 && distance > 0 ? 5 / width * square(square(distance / width)) : 0.0;
  };
  return of_layer(left_edge - x, left_width) + of_layer(x - right_edge, right_width);
}

double Sponge::damping(double x) const {
  return 10 * wave_speed * profile(x);
}

double Sponge::viscosity(double x, double beta) const {
  return 100 * std::abs(beta) * profile(x);
}

double Sponge::stretching(double x) const {
  return (x < left_edge ? stretch_left : stretch_right) ? damping(x) : 0.0;
}

} // namespace ostrovsky::internal
