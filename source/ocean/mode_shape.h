#pragma once

#include <array>
#include <vector>

namespace ostrovsky::internal {

/// The mode φ and its nonlinear correction T at one height, with their derivatives in z.
struct ShapeAt {
  /// ζ = A φ + A² T, by which a wave of the amplitude A lifts this density surface.
  double displacement(double amplitude) const { return amplitude * (phi + amplitude * correction); }
  /// 1 + ∂ζ/∂z₀, by which the layer there thickens.
  double stretch(double amplitude) const {
    return 1 + amplitude * (phi_slope + amplitude * correction_slope);
  }

  double phi = 0, phi_slope = 0, correction = 0, correction_slope = 0;
};

/// φ and T as piecewise cubics in the height z, which is zero at the surface.
struct ModeShape {
  using Cubic = std::array<double, 4>; ///< On the unit cell, with the constant term first.

  ShapeAt at(double z) const;

  /// The height at which the water rests that a wave has brought to `z`.
  double rest_height(double amplitude, double z) const;

  /// The largest amplitude of this sign that thins no layer to less than `least_stretch` of itself.
  /// It is at most the depth.
  double largest_amplitude(int sign, double least_stretch) const;

  std::vector<double> nodes; ///< From the bottom up.
  std::vector<Cubic> phi, correction;
};

} // namespace ostrovsky::internal
