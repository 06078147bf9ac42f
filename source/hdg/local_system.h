#pragma once

#include "hdg/traces/ports.h"

#include <Eigen/Core>

namespace ostrovsky::internal {

/// Where each unknown of a cell starts. The rows, its equations, come in the same order; those of
/// the ports hold what the cell gives out.
struct LocalIndices {
  LocalIndices(int modes, bool stretched)
      : modes(modes), ports(modes), memory(ports + port::count),
        p(memory + (stretched ? 2 * modes : 0)), v(p + modes), q(v + modes), size(q + modes) {}

  int modes;
  int u = 0, ports;
  int memory; ///< ∫u dt and ∫v dt, in a stretched sponge only.
  int p, v, q, size;
};

/// The linear equations of one cell:  mass u_t + matrix (u, traces, …) = right-hand side.
/// The penalty τ_pu + τ_f is left out, because it may change during a run.
struct LocalSystem {
  LocalIndices indices;
  Eigen::MatrixXd mass, matrix;
  std::array<double, 2> end_weights; ///< w at the ends, which scales the penalty.
};

/// The same with q, v and p eliminated, which no step size affects.
struct CellOperator {
  Eigen::MatrixXd mass;
  Eigen::Matrix<long double, Eigen::Dynamic, Eigen::Dynamic> matrix;
  std::array<double, 2> end_weights;

  int modes() const { return static_cast<int>(mass.rows()); }
  int memory_size() const { return static_cast<int>(matrix.rows()) - modes() - port::count; }
};

} // namespace ostrovsky::internal
