#pragma once

#include "ocean/stratification.h"

namespace ostrovsky::internal {

/// The coefficients of one vertical mode, in SI units; see doc/ocean.md.
struct ModeCoefficients {
  double speed, alpha, beta, cubic;
  double wave_action; ///< Q, of which a small long wave keeps Q u².
  double peak_depth;  ///< Where u is the displacement.
};

void check_mode_number(int mode);

/// Of the column cut off at `depth`. Throws an InputError if the cast does not reach that far, or
/// has no such mode.
ModeCoefficients solve_vertical_mode(const Stratification &column, double depth, int mode);

/// The column and the mode against depth, from the surface down.
struct ModeProfile {
  std::vector<double> depth, density, n2, phi;
};
ModeProfile vertical_profile(const Stratification &column, double depth, int mode);

/// f, in 1/s.
double coriolis_parameter(double latitude);

inline double rotation_coefficient(double coriolis, double speed) {
  return coriolis * coriolis / (2 * speed);
}

} // namespace ostrovsky::internal
