#pragma once

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// The length of the domain without its sponges.
double open_length_of(const Problem &problem);

/// The least frequency at which long waves travel. The speed and the rotation have one sign.
double cutoff_frequency(double speed, double rotation);

/// Of the short waves that stand still where dispersion opposes c; else zero.
double standing_wavelength(const Equation &equation, double x);

/// The absorbing layers. Under rotation they stretch x in both equations, as a perfectly matched
/// layer does:  u_t + … + s (u − a U) = γ (v + s V),  v_x = u + s U. Its memories obey
/// U_t + a U = u and V_t + a V = v.
class Sponge {
public:
  /// A run of version 1.0 goes on with the firm layers that it began with.
  enum class Ramp { firm, fitted };

  /// `wave_speed` is that of the fastest waves to absorb.
  Sponge(const Problem &problem, double wave_speed, Ramp ramp = Ramp::fitted);

  /// For the same waves under another rotation.
  Sponge for_problem(const Problem &other) const { return {other, wave_speed, ramp}; }
  /// Of two that `for_problem` made.
  bool operator==(const Sponge &other) const;

  bool exists() const { return left_width > 0 || right_width > 0; }
  /// s(x) in the term s u.
  double damping(double x) const;
  /// The value that the layer at x relaxes u to.
  double rest_value(double x) const { return x < left_edge ? left_value : right_value; }
  /// A soliton that is damped sheds short waves backwards, too fast for s to catch. They travel at
  /// 3βk², so a viscosity in proportion to β takes out the same part of each.
  double viscosity(double x, double beta) const;
  bool has_mild_viscosity(double x) const;
  /// s(x) before the memories; zero in a layer that only damps.
  double stretching(double x) const;
  /// a. Without it, waves of almost no frequency grow slowly in a stretched layer with dispersion.
  double fading(double x) const;

private:
  /// D^power / W, at the fraction D of the way into a layer of width W.
  double profile(double x, int power) const;

  double firmness(double x) const { return x < left_edge ? left_firmness : right_firmness; }

  double left_edge, right_edge;
  double left_width, right_width;
  double left_value, right_value;
  double wave_speed;
  Ramp ramp;
  double left_firmness = 1, right_firmness = 1;
  double left_fading = 0, right_fading = 0;
  bool left_mild = false, right_mild = false;
  bool stretch_left = false, stretch_right = false;
};

} // namespace ostrovsky::internal
