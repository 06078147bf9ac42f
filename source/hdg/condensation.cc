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
void add_penalty(Matrix<Real> &matrix, const CellOperator &cell, double penalty,
                 std::array<double, 2> weights) {
  const int n = cell.shapes();
  for (const int side : {port::left, port::right}) {
    const CellVector phi = legendre_values(n, side);
    const Real tau = penalty * cell.end_weights[side] * weights[side];
    for (int i = 0; i <= n; ++i)
      for (int j = 0; j <= n; ++j)
        matrix(i < n ? i : n + side, j < n ? j : n + side) +=
            tau * (i < n ? phi[i] : 1) * (j < n ? phi[j] : -1);
  }
}

} // namespace

CellOperator eliminate_auxiliaries(const LocalSystem &system, Precision precision) {
  CellOperator cell{system.mass,
                    precision == Precision::extended ? without_auxiliaries<long double>(system)
                                                     : without_auxiliaries<double>(system),
                    system.end_weights,
                    {}};
  if (const int size = cell.memory_size(); size > 0) {
    const int kept = cell.shapes() + port::count;
    CellMemory &memory = cell.memory;
    memory.b = cell.matrix.topRightCorner(kept, size).cast<double>();
    memory.c = cell.matrix.bottomLeftCorner(size, kept).cast<double>();
    memory.k = cell.matrix.bottomRightCorner(size, size).cast<double>();
    OSTROVSKY_ASSERT((memory.k * memory.k).isZero(0),
                     "The memory of v depends on that of u, and no memory on that of v.");
    memory.fading = system.fading;
    memory.bc = memory.b * memory.c;
    memory.bkc = memory.b * memory.k * memory.c;
  }
  return cell;
}

Eigen::MatrixXd penalized(const CellOperator &cell, double penalty, std::array<double, 2> weights) {
  const int kept = cell.shapes() + port::count;
  Eigen::MatrixXd matrix = cell.matrix.topLeftCorner(kept, kept).cast<double>();
  add_penalty(matrix, cell, penalty, weights);
  return matrix;
}

CondensedCell condense(const CellOperator &cell, std::complex<double> shift, double penalty) {
  using Complex = std::complex<long double>;
  const int n = cell.shapes();
  const auto rounded = [](const auto &block) -> Eigen::MatrixXcd {
    return block.template cast<std::complex<double>>();
  };
  OSTROVSKY_ASSERT(shift.real() > 0, "The method is A-stable, which makes the cell solvable.");
  OSTROVSKY_ASSERT(cell.memory_size() == 0, "A cell in a sponge stands for no other.");
  Matrix<long double> real_part = cell.matrix;
  add_penalty(real_part, cell, penalty, {1, 1});
  Matrix<Complex> matrix = real_part.cast<Complex>();
  matrix.topLeftCorner(n, n) += Complex(shift) * cell.mass.cast<long double>();

  eliminate_block(matrix, 0, n);
  CondensedCell result;
  result.from_load = rounded(matrix.topLeftCorner(n, n));
  result.from_traces = rounded(-matrix.topRightCorner(n, port::count));
  result.output_from_load = rounded(-matrix.bottomLeftCorner(port::count, n));
  for (int out = 0; out < port::count; ++out)
    for (int in = 0; in < port::count; ++in)
      result.ports[out][in] = matrix(n + out, n + in);
  return result;
}

} // namespace ostrovsky::internal
