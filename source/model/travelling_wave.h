#pragma once

#include <ostrovsky/waves.h>

namespace ostrovsky::internal {

/// The coefficients that a built-in wave is made from.
struct LocalCoefficients {
  /// Throws an InputError if the position is outside the domain.
  LocalCoefficients(const Problem &problem, double position);

  double speed, alpha, beta, gamma, cubic;
};

/// Moves a profile, centred on zero, to `position` and on at `speed`; around a periodic domain.
Wave travelling_wave(const SpaceFunction &profile, const Domain &domain, double position,
                     double speed);

} // namespace ostrovsky::internal
