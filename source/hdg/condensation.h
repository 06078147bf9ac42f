#pragma once

#include "hdg/local_system.h"

namespace ostrovsky::internal {

/// Extended precision keeps fine meshes accurate, but is worth its time only for shared matrices.
enum class Precision { standard, extended };

CellOperator eliminate_auxiliaries(const LocalSystem &system, Precision precision);

/// The matrix of u and the ports, with the penalty τ_pu + τ_f times a weight at each end.
Eigen::MatrixXd penalized(const CellOperator &cell, double penalty,
                          std::array<double, 2> weights = {1, 1});

/// A cell's solution operator for one shift (see Tableau), (shift M + L) u = r:
///
///     u = from_load r + from_traces λ,     output = output_from_load r + ports λ.
struct CondensedCell {
  Eigen::MatrixXcd from_load, output_from_load, from_traces;
  PortMatrix ports;
};

/// In extended precision, for a cell that stands for all. Others go through kernels::Condensation.
CondensedCell condense(const CellOperator &cell, std::complex<double> shift, double penalty);

} // namespace ostrovsky::internal
