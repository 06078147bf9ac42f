#pragma once

#include "model/forcing.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// The sizes of a problem in its own units. Every automatic choice is made from them, so that a
/// change of units changes no result.
class Scales {
public:
  /// Samples the coefficients and the forcing; throws an InputError where they are not finite.
  Scales(const Problem &problem, const Forcing &forcing, double end_time);

  /// The largest |f′(u) − c| for u between two values.
  double nonlinear_speed(double min_u, double max_u) const;
  /// By how much f′(u) varies, at most, between two values of u.
  double speed_spread(double min_u, double max_u) const;
  /// The group speed that dispersion and viscosity give to a wavenumber.
  double dispersive_speed(double wavenumber) const;
  /// The rate at which rotation and damping change a wave of this wavenumber and amplitude.
  double slow_rate(double wavenumber, double amplitude) const;

  double advection_speed = 0; ///< max |c|
  double beta = 0;            ///< The extreme of β(x), with its sign.
  double gamma = 0;           ///< The extreme of γ(x), with its sign.
  double delta = 0;           ///< max |δ|

  /// What the boundary data and the source will raise u to, roughly.
  double forced_amplitude = 0;
  /// The same without a background that is there from the start.
  double forced_wave = 0;
  /// What the source will change the mean by, roughly.
  double forced_shift = 0;
  /// The highest rate of change of the forcing, relative to its size.
  double forcing_rate = 0;
  /// Of the waves that the forcing makes; at least that of the domain's longest wave.
  double forced_wavenumber = 0;

private:
  void sample_forcing(const Problem &problem, const Forcing &forcing, double end_time);

  double alpha = 0, cubic = 0, damping = 0, drag = 0, viscosity = 0;
  Flux extra_flux;
};

} // namespace ostrovsky::internal
