#pragma once

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// The absorbing layers. Under rotation they stretch x in both equations, as a perfectly matched
/// layer does:  u_t + … + s u = γ (v + s ∫v dt),  v_x = u + s ∫u dt.
class Sponge {
public:
  /// `wave_speed` is that of the fastest waves to absorb.
  Sponge(const Problem &problem, double wave_speed);

  bool exists() const { return left_width > 0 || right_width > 0; }
  /// s(x) in the term s u.
  double damping(double x) const;
  /// A soliton that is damped sheds short waves backwards, too fast for s to catch. They travel at
  /// 3βk², so a viscosity in proportion to β takes out the same part of each.
  double viscosity(double x, double beta) const;
  /// s(x) in the two time integrals; zero in a layer that only damps.
  double stretching(double x) const;

private:
  /// Integrates to one over each layer. Its onset is gentle, because that is what waves reflect
  /// from.
  double profile(double x) const;

  double left_edge, right_edge;
  double left_width, right_width;
  double wave_speed;
  bool stretch_left = false, stretch_right = false;
};

} // namespace ostrovsky::internal
