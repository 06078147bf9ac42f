#pragma once

#include "hdg/local_system.h"

namespace ostrovsky::internal {

/// Extended precision keeps fine meshes accurate, but is worth its time only for shared matrices.
enum class Precision { standard, extended };

CellOperator eliminate_auxiliaries(const LocalSystem &system, Precision precision);

/// The cell's matrix with the penalty τ_pu + τ_f.
Eigen::MatrixXd penalized(const CellOperator &cell, double penalty);

/// A cell's solution operator for one shift (see Tableau), (shift M + L) u = r:
///
///     u = from_load r + from_traces λ,     output = output_from_load r + ports λ.
struct CondensedCell {
  Eigen::MatrixXcd from_load, output_from_load, from_traces;
  PortMatrix ports;
  /// In a stretched sponge, with m the memory at the start of the step: what m adds to the
  /// right-hand sides of u and the ports, and this shift's memory from (m, u, λ).
  Eigen::MatrixXcd forcing_from_memory, next_memory;
};

/// `jacobian` is the derivative of N by (u, û), to be moved to the left-hand side, or empty.
CondensedCell condense(const CellOperator &cell, std::complex<double> shift, double penalty,
                       const Eigen::MatrixXd &jacobian, Precision precision);

} // namespace ostrovsky::internal
