#include "ocean/mode_shape.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

namespace {

double value_of(const ModeShape::Cubic &c, double xi) {
  return c[0] + xi * (c[1] + xi * (c[2] + xi * c[3]));
}

double slope_of(const ModeShape::Cubic &c, double xi) {
  return c[1] + xi * (2 * c[2] + 3 * xi * c[3]);
}

} // namespace

ShapeAt ModeShape::at(double z) const {
  const auto cell = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, z) - nodes.begin() - 1;
  const double size = nodes[cell + 1] - nodes[cell];
  const double xi = (z - nodes[cell]) / size;
  return {value_of(phi[cell], xi), slope_of(phi[cell], xi) / size, value_of(correction[cell], xi),
          slope_of(correction[cell], xi) / size};
}

/// Newton's method, kept inside a bracket.
double ModeShape::rest_height(double amplitude, double z) const {
  double below = nodes.front();
  double above = nodes.back();
  const double tolerance = 1e-14 * (above - below);
  double rest = std::clamp(z, below, above);
  for (int iteration = 0; iteration < 100; ++iteration) {
    const ShapeAt shape = at(rest);
    const double excess = rest + shape.displacement(amplitude) - z;
    if (std::abs(excess) <= tolerance)
      break;
    (excess > 0 ? above : below) = rest;
    const double next = rest - excess / shape.stretch(amplitude);
    rest = next > below && next < above ? next : (below + above) / 2;
  }
  return rest;
}

double ModeShape::largest_amplitude(int sign, double least_stretch) const {
  double largest = -nodes.front();
  for (const double z : nodes) {
    // The first root of  room + b A + c A².
    const ShapeAt shape = at(z);
    const double room = 1 - least_stretch;
    const double b = sign * shape.phi_slope;
    const double discriminant = b * b - 4 * room * shape.correction_slope;
    if (discriminant >= 0 && std::sqrt(discriminant) > b)
      largest = std::min(largest, 2 * room / (std::sqrt(discriminant) - b));
  }
  return sign * largest;
}

} // namespace ostrovsky::internal
