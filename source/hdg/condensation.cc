#include "hdg/condensation.h"

#include "base/assert.h"
#include "space/basis.h"

namespace ostrovsky::internal {
namespace {

template <typename Number>
using Matrix = Eigen::Matrix<Number, Eigen::Dynamic, Eigen::Dynamic>;

/// Gauss–Jordan elimination of `count` unknowns from `first` on, with row pivoting among their own
/// equations, so that rows of different units never compete. Afterwards,
/// with A the pivot block, [A B; C D] has become [A⁻¹, A⁻¹B; −C A⁻¹, D − C A⁻¹B].
template <typename Number>
void eliminate_block(Matrix<Number> &matrix, Eigen::Index first, Eigen::Index count) {
  const auto magnitude = [](Number z) { return std::abs(std::real(z)) + std::abs(std::imag(z)); };
  std::array<Eigen::Index, 2 * max_shapes> pivots{};
  OSTROVSKY_ASSERT(count <= Eigen::Index(pivots.size()), "At most two variables go at once.");
  OSTROVSKY_ASSERT(matrix.rows() == matrix.cols() && first + count <= matrix.rows(),
                   "The block lies on the diagonal of a square matrix.");
  Eigen::Matrix<Number, Eigen::Dynamic, 1> factors(matrix.rows());
  for (Eigen::Index step = 0; step < count; ++step) {
    const Eigen::Index j = first + step;
    pivots[step] = j;
    for (Eigen::Index i = j + 1; i < first + count; ++i)
      if (magnitude(matrix(i, j)) > magnitude(matrix(pivots[step], j)))
        pivots[step] = i;
    matrix.row(j).swap(matrix.row(pivots[step]));
    factors.col(0) = matrix.col(j); // A block is never resized, which GCC 12 would warn of.
    const Number inverse = Number(1) / factors[j];
    matrix.col(j).setZero();
    matrix(j, j) = 1;
    for (Eigen::Index column = 0; column < matrix.cols(); ++column) {
      const Number entry = matrix(j, column) * inverse;
      if (entry != Number(0))
        matrix.col(column) -= entry * factors;
      matrix(j, column) = entry;
    }
  }
  for (Eigen::Index step = count - 1; step >= 0; --step)
    matrix.col(first + step).swap(matrix.col(pivots[step]));
}

template <typename Real>
Matrix<long double> without_auxiliaries(const LocalSystem &system) {
  Matrix<Real> matrix = system.matrix.cast<Real>();
  for (const int first : {system.indices.q, system.indices.v, system.indices.p}) {
    OSTROVSKY_ASSERT(first + system.indices.shapes == matrix.rows(),
                     "p, v and q come last, in this order, so that each can be cut off.");
    eliminate_block(matrix, first, system.indices.shapes);
    matrix.conservativeResize(first, first);
  }
  return matrix.template cast<long double>();
}

/// Adds ⟨w τ (u − û), φ⟩ to the cell rows and w τ (u − û) to the flux ports.
template <typename Real>
void add_penalty(Matrix<Real> &matrix, const CellOperator &cell, double penalty) {
  const int n = cell.shapes();
  for (const int side : {port::left, port::right}) {
    const CellVector phi = legendre_values(n, side);
    const Real tau = penalty * cell.end_weights[side];
    for (int i = 0; i <= n; ++i)
      for (int j = 0; j <= n; ++j)
        matrix(i < n ? i : n + side, j < n ? j : n + side) +=
            tau * (i < n ? phi[i] : 1) * (j < n ? phi[j] : -1);
  }
}

template <typename Real>
CondensedCell condense_with(const CellOperator &cell, std::complex<Real> shift, double penalty,
                            const Eigen::MatrixXd &jacobian) {
  using Complex = std::complex<Real>;
  const int n = cell.shapes();
  const int kept = n + port::count;
  const int memory = cell.memory_size();
  const auto rounded = [](const auto &block) -> Eigen::MatrixXcd {
    return block.template cast<std::complex<double>>();
  };

  OSTROVSKY_ASSERT(shift.real() > 0, "The method is A-stable, which makes the cell solvable.");
  OSTROVSKY_ASSERT(memory == 0 || memory == 2 * n, "A cell remembers both u and v, or neither.");
  OSTROVSKY_ASSERT(jacobian.size() == 0 || jacobian.rows() == n + 2,
                   "N depends on u and on the two values of its trace.");
  Matrix<Real> real_part = cell.matrix.cast<Real>();
  add_penalty(real_part, cell, penalty);
  real_part.topLeftCorner(jacobian.rows(), jacobian.cols()) -= jacobian.cast<Real>();
  Matrix<Complex> matrix = real_part.template cast<Complex>();
  matrix.topLeftCorner(n, n) += shift * cell.mass.cast<Real>();

  CondensedCell result;
  if (memory > 0) {
    matrix.diagonal().tail(memory).array() += shift;
    eliminate_block(matrix, kept, memory);
    result.forcing_from_memory = rounded(shift * matrix.topRightCorner(kept, memory));
    result.next_memory.resize(memory, memory + kept);
    result.next_memory << rounded(shift * matrix.bottomRightCorner(memory, memory)),
        rounded(-matrix.bottomLeftCorner(memory, kept));
    matrix.conservativeResize(kept, kept);
  }

  eliminate_block(matrix, 0, n);
  result.from_load = rounded(matrix.topLeftCorner(n, n));
  result.from_traces = rounded(-matrix.topRightCorner(n, port::count));
  result.output_from_load = rounded(-matrix.bottomLeftCorner(port::count, n));
  for (int out = 0; out < port::count; ++out)
    for (int in = 0; in < port::count; ++in)
      result.ports[out][in] = matrix(n + out, n + in);
  return result;
}

} // namespace

CellOperator eliminate_auxiliaries(const LocalSystem &system, Precision precision) {
  return {system.mass,
          precision == Precision::extended ? without_auxiliaries<long double>(system)
                                           : without_auxiliaries<double>(system),
          system.end_weights};
}

Eigen::MatrixXd penalized(const CellOperator &cell, double penalty) {
  Eigen::MatrixXd matrix = cell.matrix.cast<double>();
  add_penalty(matrix, cell, penalty);
  return matrix;
}

CondensedCell condense(const CellOperator &cell, std::complex<double> shift, double penalty,
                       const Eigen::MatrixXd &jacobian, Precision precision) {
  return precision == Precision::extended
             ? condense_with<long double>(cell, shift, penalty, jacobian)
             : condense_with<double>(cell, shift, penalty, jacobian);
}

} // namespace ostrovsky::internal
