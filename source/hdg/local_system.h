#pragma once

#include "hdg/traces/ports.h"

#include <Eigen/Core>

namespace ostrovsky::internal {

/// Where each unknown of a cell starts. The rows, its equations, come in the same order; those of
/// the ports hold what the cell gives out.
struct LocalIndices {
  LocalIndices(int shapes, bool stretched)
      : shapes(shapes), ports(shapes), memory(ports + port::count),
        p(memory + (stretched ? 2 * shapes : 0)), v(p + shapes), q(v + shapes), size(q + shapes) {}

  int shapes;
  int u = 0, ports;
  int memory; ///< ∫u dt and ∫v dt, in a stretched sponge only.
  int p, v, q, size;
};

/// The linear equations of one cell:  mass u_t + matrix (u, traces, …) = right-hand side.
/// The penalty τ_pu + τ_f is left out, because it may change during a run.
struct LocalSystem {
  int cell; ///< Among this rank's.
  LocalIndices indices;
  Eigen::MatrixXd mass, matrix;
  std::array<double, 2> end_weights; ///< w at the ends, which scales the penalty.
  double fading = 0; ///< The rate at which the memory decays, which `matrix` leaves out.
};

/// The blocks of a stretched cell's matrix [A B; C K] that hold its memory. K² = 0, so with z a
/// shift plus the fading, the inverse of z + K is (1 − K/z)/z. Eliminating the memory adds −BC/z +
/// BKC/z² to A.
struct CellMemory {
  Eigen::MatrixXd b, c, k, bc, bkc;
  double fading = 0;

  /// For a mode whose matrices are this part of the way to the other's.
  double fading_towards(const CellMemory &other, double part) const {
    return fading + part * (other.fading - fading);
  }
};

/// A LocalSystem with q, v and p eliminated, which no step size affects.
struct CellOperator {
  Eigen::MatrixXd mass;
  Eigen::Matrix<long double, Eigen::Dynamic, Eigen::Dynamic> matrix;
  std::array<double, 2> end_weights;
  CellMemory memory; ///< Empty outside a stretched sponge.

  int shapes() const { return static_cast<int>(mass.rows()); }
  int memory_size() const { return static_cast<int>(matrix.rows()) - shapes() - port::count; }
};

} // namespace ostrovsky::internal
