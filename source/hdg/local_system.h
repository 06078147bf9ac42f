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
};

/// The same with q, v and p eliminated, which no step size affects.
struct CellOperator {
  Eigen::MatrixXd mass;
  Eigen::Matrix<long double, Eigen::Dynamic, Eigen::Dynamic> matrix;
  std::array<double, 2> end_weights;

  int shapes() const { return static_cast<int>(mass.rows()); }
  int memory_size() const { return static_cast<int>(matrix.rows()) - shapes() - port::count; }
};

} // namespace ostrovsky::internal
