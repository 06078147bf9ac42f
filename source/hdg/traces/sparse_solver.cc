#include "hdg/traces/sparse_solver.h"

#include <Amesos_Klu.h>
#include <BelosEpetraAdapter.hpp>
#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <Epetra_CrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MultiVector.h>
#include <Ifpack_AdditiveSchwarz.h>
#include <Ifpack_ILU.h>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

class DirectSolver : public SparseSolver {
public:
  DirectSolver(Epetra_CrsMatrix &matrix, Epetra_MultiVector &solution,
               Epetra_MultiVector &right_hand_side)
      : problem(&matrix, &solution, &right_hand_side), klu(problem),
        factorized(klu.SymbolicFactorization() == 0 && klu.NumericFactorization() == 0) {}

  void solve() override {
    if (!factorized || klu.Solve() != 0)
      problem.GetLHS()->PutScalar(NAN);
  }

private:
  Epetra_LinearProblem problem;
  Amesos_Klu klu;
  bool factorized;
};

std::unique_ptr<Ifpack_Preconditioner> make_preconditioner(Epetra_CrsMatrix &matrix) {
  std::unique_ptr<Ifpack_Preconditioner> preconditioner;
  if (matrix.Comm().NumProc() == 1) // The Schwarz wrapper calls MPI even then.
    preconditioner = std::make_unique<Ifpack_ILU>(&matrix);
  else
    preconditioner = std::make_unique<Ifpack_AdditiveSchwarz<Ifpack_ILU>>(&matrix, 0);
  Teuchos::ParameterList options;
  options.set("fact: level-of-fill", 2);
  preconditioner->SetParameters(options);
  preconditioner->Initialize();
  preconditioner->Compute();
  return preconditioner;
}

/// On Belos, because AztecOO cannot run unless MPI has been started.
class IterativeSolver : public SparseSolver {
public:
  IterativeSolver(Epetra_CrsMatrix &matrix, Epetra_MultiVector &solution,
                  Epetra_MultiVector &right_hand_side)
      : matrix(matrix), solution(solution), right_hand_side(right_hand_side), residual(solution),
        correction(solution), preconditioner(make_preconditioner(matrix)),
        problem(Teuchos::rcpFromRef(matrix), Teuchos::rcpFromRef(correction),
                Teuchos::rcpFromRef(residual)) {
    problem.setRightPrec(
        Teuchos::rcp(new Belos::EpetraPrecOp(Teuchos::rcpFromRef(*preconditioner))));
    gmres.setProblem(Teuchos::rcpFromRef(problem));
    const auto options = Teuchos::parameterList();
    options->set("Convergence Tolerance", 1e-8);
    options->set("Num Blocks", std::min(100, matrix.NumGlobalRows()));
    gmres.setParameters(options);
  }

  /// The second pass starts from the true residual, and so reaches round-off.
  void solve() override {
    solution.PutScalar(0);
    if (!refine() || !refine())
      solution.PutScalar(NAN);
  }

private:
  bool refine() {
    matrix.Apply(solution, residual);
    residual.Update(1, right_hand_side, -1);
    double size = 0;
    residual.Norm2(&size);
    if (size == 0 || !std::isfinite(size))
      return size == 0;
    // Belos takes tiny numbers for a breakdown, whatever their units.
    residual.Scale(1 / size);
    correction.PutScalar(0);
    problem.setProblem();
    try {
      gmres.solve();
    } catch (const Belos::BelosError &) {
      return false;
    }
    solution.Update(size, correction, 1);
    return gmres.achievedTol() < 1e-6;
  }

  Epetra_CrsMatrix &matrix;
  Epetra_MultiVector &solution, &right_hand_side;
  Epetra_MultiVector residual, correction;
  std::unique_ptr<Ifpack_Preconditioner> preconditioner;
  Belos::LinearProblem<double, Epetra_MultiVector, Epetra_Operator> problem;
  Belos::PseudoBlockGmresSolMgr<double, Epetra_MultiVector, Epetra_Operator> gmres;
};

} // namespace

std::unique_ptr<SparseSolver> make_sparse_solver(TraceSolverType type, Epetra_CrsMatrix &matrix,
                                                 Epetra_MultiVector &solution,
                                                 Epetra_MultiVector &right_hand_side) {
  if (type == TraceSolverType::iterative)
    return std::make_unique<IterativeSolver>(matrix, solution, right_hand_side);
  return std::make_unique<DirectSolver>(matrix, solution, right_hand_side);
}

} // namespace ostrovsky::internal
