#pragma once

#include "hdg/discretization.h"
#include "hdg/traces/trace_solver.h"

namespace ostrovsky::internal {

/// The condensed cells of one wavenumber in y, stored contiguously, and their trace solver.
class Factorization {
public:
  Factorization(const Discretization &discretization, const Harmonics::Harmonic &harmonic,
                int count_of_shifts);

  /// `jacobian` is empty for a linearisation about zero.
  void compute(const std::vector<std::complex<double>> &shifts, const Field &jacobian);

  /// On several ranks.
  const PieceSolver &piece_solver() const {
    return dynamic_cast<const PieceSolver &>(*trace_solver);
  }

  const Harmonics::Harmonic &harmonic;
  std::unique_ptr<TraceSolver> trace_solver;
  Field forward_matrices, backward_matrices; ///< See kernels::Iteration.

private:
  using Shifts = std::vector<std::complex<double>>;
  void condense_one_for_all(const Shifts &shifts, PortMatrices &port_matrices);
  void condense_by_batches(const Shifts &shifts, const Field &jacobian,
                           PortMatrices &port_matrices);
  /// What the memory of stretched cells adds to their matrices. Returns false if the batch has
  /// none.
  bool put_memory_terms(int batch, std::complex<double> shift, Field &work) const;
  /// Blends them in `scratch`, if need be.
  const double *matrices_of(int batch, Field &scratch) const;

  const Discretization &discretization;
  const Space &space;
  const LinearTerms &low, &high;
};

} // namespace ostrovsky::internal
