#pragma once

#include "base/limits.h"

#include <array>
#include <vector>

namespace ostrovsky::internal {

using CellVector = std::array<double, max_shapes>;

/// The shape functions of FE_DGQLegendre, orthonormal on (0, 1), at any point.
CellVector legendre_values(int shapes, double xi);
double legendre_sum(const double *coefficients, int shapes, double xi);

/// The first Legendre coefficient that is lacking, from the squares of those that are there. It
/// goes by the decay of the last ones, in pairs, because a symmetric wave has no odd ones.
double missing_coefficient(const double *squares, int shapes);

/// A Gauss rule on (0, 1) with the shape functions on it. Points 2p and 2p + 1 are mirror images,
/// so that a kernel needs the even and the odd shapes at one of them only.
struct QuadratureTable {
  /// Rounds the number of points up to an even one.
  QuadratureTable(int shapes, int min_points);

  int size() const { return static_cast<int>(points.size()); }

  std::vector<double> points, weights;
  /// [point][shape]
  std::vector<double> values, slopes, weighted_values, weighted_slopes;
  CellVector right_values;
};

} // namespace ostrovsky::internal
