#pragma once

#include "ocean/vertical_mode.h"

namespace ostrovsky::internal {

/// The water follows the wave only while no layer is thinned below this part of itself. The
/// formulas have a pole at zero.
constexpr double doubtful_stretch = 0.3, least_stretch = 0.05;

/// What the current on one density surface depends on, apart from the amplitude A.
struct Streamline {
  /// C = c + αA/3 + α₁A²/6, the speed of a steady wave.
  double wave_speed(double amplitude) const {
    return speed + amplitude * (alpha / 3 + cubic * amplitude / 6);
  }

  /// C − (C − U)/(1 + ∂ζ/∂z₀), which keeps the volume flux of each layer. NaN near the pole.
  double current(double amplitude) const;

  /// The largest magnitude of it for amplitudes between two.
  double largest_current(double least, double greatest) const;

  double speed = 0, alpha = 0, cubic = 0;
  double background = 0; ///< U
  ShapeAt shape;
};

/// The water under a wave, at one place.
class WaveWater {
public:
  WaveWater(Stratification column, Current background, VerticalMode mode);

  struct Sample {
    double current, vertical_velocity, density;
  };
  /// Under a wave with this u and u_x. NaN where the wave is too large for the formulas.
  Sample at(double depth, double amplitude, double slope) const;

  double depth() const { return -mode.shape.nodes.front(); }

  const Stratification column;
  const Current background;
  const VerticalMode mode;

private:
  const double least_amplitude, greatest_amplitude;
};

/// Of the water that rests at the height z.
Streamline streamline_at(double z, const VerticalMode &mode, const Current &background);

} // namespace ostrovsky::internal
