#pragma once

#include <ostrovsky/settings.h>

#include <memory>

class Epetra_CrsMatrix;
class Epetra_MultiVector;

namespace ostrovsky::internal {

/// A Trilinos solver bound to one matrix and two vectors, which must outlive it.
class SparseSolver {
public:
  virtual ~SparseSolver() = default;
  /// Fills the solution with NaN if it fails, so that the step is retried.
  virtual void solve() = 0;
};

/// `iterative` gives GMRES with an incomplete LU preconditioner, the others Amesos' KLU.
std::unique_ptr<SparseSolver> make_sparse_solver(TraceSolverType type, Epetra_CrsMatrix &matrix,
                                                 Epetra_MultiVector &solution,
                                                 Epetra_MultiVector &right_hand_side);

} // namespace ostrovsky::internal
