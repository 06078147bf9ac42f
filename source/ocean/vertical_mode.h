#pragma once

#include "ocean/current.h"
#include "ocean/mode_shape.h"
#include "ocean/stratification.h"

namespace ostrovsky::internal {

/// The coefficients of one vertical mode, in SI units; see doc/ocean.md.
struct ModeCoefficients {
  double speed, alpha, beta, cubic;
  double wave_action; ///< Q, of which a small long wave keeps Q u².
  double peak_depth;  ///< Where u is the displacement.
  double rotation;    ///< γ/f²
  double inertia;     ///< I = 2 ∫(c − U) φ′²
  double still_speed; ///< c without the current.
  double lead;        ///< c − max U
  double delta;       ///< δ = ∫(c − U)² φ′² / I, which is c/2 in still water.
};

struct VerticalMode : ModeCoefficients {
  ModeShape shape;
};

void check_mode_number(int mode);

/// Of the column cut off at `depth`. Throws an InputError if the cast does not reach that far, has
/// no such mode, or has a critical layer.
VerticalMode solve_vertical_mode(const Stratification &column, double depth, int mode,
                                 const Current &current = {});

/// The column and the mode against depth, from the surface down.
struct ModeProfile {
  std::vector<double> depth, density, n2, phi;
};
ModeProfile vertical_profile(const Stratification &column, const ModeShape &shape);

/// f, in 1/s.
double coriolis_parameter(double latitude);

} // namespace ostrovsky::internal
