#include <ostrovsky/internal/hdg/sparse_solver.h>

#include <Amesos_Klu.h>
#include <AztecOO.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_LinearProblem.h>
#include <Epetra_MultiVector.h>
#include <Ifpack_AdditiveSchwarz.h>
#include <Ifpack_ILU.h>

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

class IterativeSolver : public SparseSolver {
public:
  IterativeSolver(Epetra_CrsMatrix &matrix, Epetra_MultiVector &solution,
                  Epetra_MultiVector &right_hand_side)
      : problem(&matrix, &solution, &right_hand_side), preconditioner(&matrix, 0), gmres(problem) {
    Teuchos::ParameterList options;
    options.set("fact: level-of-fill", 2);
    preconditioner.SetParameters(options);
    preconditioner.Initialize();
    preconditioner.Compute();
    gmres.SetPrecOperator(&preconditioner);
    gmres.SetAztecOption(AZ_solver, AZ_gmres);
    gmres.SetAztecOption(AZ_kspace, 100);
    gmres.SetAztecOption(AZ_conv, AZ_noscaled);
    gmres.SetAztecOption(AZ_output, AZ_none);
    gmres.SetAztecOption(AZ_diagnostics, AZ_none);
  }

  void solve() override {
    Epetra_MultiVector &solution = *problem.GetLHS();
    double size = 0;
    problem.GetRHS()->Norm2(&size);
    solution.PutScalar(std::isfinite(size) ? 0 : NAN);
    if (size == 0 || !std::isfinite(size))
      return;
    // Aztec takes tiny numbers for a breakdown, whatever their units.
    problem.GetRHS()->Scale(1 / size);
    // The second pass restarts from the true residual, and so reaches round-off.
    gmres.Iterate(1000, 1e-9);
    gmres.Iterate(1000, 1e-15);
    double solution_size = 0;
    solution.Norm2(&solution_size);
    solution.Scale(gmres.TrueResidual() <= 1e-10 * (1 + solution_size) ? size : NAN);
  }

private:
  Epetra_LinearProblem problem;
  Ifpack_AdditiveSchwarz<Ifpack_ILU> preconditioner;
  AztecOO gmres;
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
