// The HDG method by hand: assemble, condense, solve for the traces, and go back into the cells.

#include <ostrovsky/hdg.h>
#include <ostrovsky/simulation.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparse_direct.h>
#include <deal.II/lac/sparse_matrix.h>

#include <cmath>
#include <iostream>

namespace {

using dealii::FullMatrix;
using dealii::Vector;

// The midpoint rule solves for the state U in the middle of a step. With s = 2/Δt,
//
//     (s M + A) U + B λ = s M u   in each cell,      Σ (C U + D λ) = 0   over the cells.
//
// The first line is local, so it gives U = from_old u + from_traces λ once and for all. Put into
// the second, it leaves a system for the traces alone: Σ (D + C from_traces) λ = −Σ C from_old u.
struct CondensedCell {
  CondensedCell(const ostrovsky::CellMatrices &matrices, double step)
      : local(matrices), from_old(local.mass), from_traces(local.cell_trace),
        schur(local.trace_trace) {
    FullMatrix<double> inverse(local.cell_cell);
    inverse.add(2 / step, local.mass);
    inverse.gauss_jordan();
    inverse.mmult(from_old, local.mass);
    from_old *= 2 / step;
    inverse.mmult(from_traces, local.cell_trace);
    from_traces *= -1;
    local.trace_cell.mmult(schur, from_traces, /*adding=*/true);
  }

  ostrovsky::CellMatrices local;
  FullMatrix<double> from_old, from_traces, schur;
};

Vector<double> part_of(const Vector<double> &all,
                       const std::vector<dealii::types::global_dof_index> &dofs) {
  Vector<double> part(dofs.size());
  all.extract_subvector_to(dofs.begin(), dofs.end(), part.begin());
  return part;
}

class MidpointRule {
public:
  MidpointRule(const ostrovsky::LinearHdg &hdg, double step) : traces(hdg.n_trace_dofs()) {
    for (const ostrovsky::CellMatrices &local : hdg.assemble())
      cells.emplace_back(local, step);

    // The condensed cells are assembled like any finite element matrix, and factorised once.
    dealii::DynamicSparsityPattern couplings(traces.size());
    for (const CondensedCell &cell : cells)
      for (const auto row : cell.local.trace_dofs)
        couplings.add_entries(row, cell.local.trace_dofs.begin(), cell.local.trace_dofs.end());
    dealii::SparsityPattern pattern;
    pattern.copy_from(couplings);
    dealii::SparseMatrix<double> matrix(pattern);
    for (const CondensedCell &cell : cells)
      matrix.add(cell.local.trace_dofs, cell.schur);
    solver.initialize(matrix);
  }

  void advance(Vector<double> &u) {
    // Each cell solves its own problem with zero traces, and tells its nodes what is left over.
    Vector<double> middle(u.size());
    traces = 0;
    for (const CondensedCell &cell : cells) {
      Vector<double> inside(cell.local.cell_dofs.size());
      Vector<double> left_over(cell.local.trace_dofs.size());
      cell.from_old.vmult(inside, part_of(u, cell.local.cell_dofs));
      cell.local.trace_cell.vmult(left_over, inside);
      middle.add(cell.local.cell_dofs, inside);
      traces.add(cell.local.trace_dofs, left_over);
    }

    // The only global solve. Its size does not depend on the degree.
    traces *= -1;
    solver.solve(traces);

    // Each cell adds its response to the traces.
    for (const CondensedCell &cell : cells) {
      Vector<double> response(cell.local.cell_dofs.size());
      cell.from_traces.vmult(response, part_of(traces, cell.local.trace_dofs));
      middle.add(cell.local.cell_dofs, response);
    }
    u.sadd(-1, 2, middle);
  }

private:
  std::vector<CondensedCell> cells;
  dealii::SparseDirectUMFPACK solver;
  Vector<double> traces;
};

} // namespace

int main() try {
  // A linear wave sin(x − ωt) has the frequency ω = β + γ.
  ostrovsky::Problem problem;
  problem.equation.beta = 0.5;
  problem.equation.gamma = 1;
  problem.domain.right = 2 * M_PI;
  problem.domain.cells = 16;
  problem.domain.degree = 4;
  problem.initial_condition = [](double x) { return std::sin(x); };

  // The paper's scheme and constants.
  constexpr int steps = 1000;
  ostrovsky::Settings settings;
  settings.time.end = 1;
  settings.time.method = ostrovsky::TimeMethod::theta;
  settings.time.step = 1.0 / steps;
  settings.stabilization.type = ostrovsky::StabilizationType::constant;

  const ostrovsky::LinearHdg hdg(problem, settings.stabilization);
  MidpointRule rule(hdg, 1.0 / steps);
  Vector<double> u = hdg.project(problem.initial_condition);
  for (int step = 0; step < steps; ++step)
    rule.advance(u);

  const auto distance_from = [&](Vector<double> other) {
    other -= u;
    return other.l2_norm() / u.l2_norm();
  };
  std::cout << "cell unknowns: " << u.size() << '\n'
            << "trace unknowns: " << hdg.n_trace_dofs() << '\n'
            << "distance from the exact solution: "
            << distance_from(hdg.project([](double x) { return std::sin(x - 1.5); })) << '\n'
            << "distance from the library's: "
            << distance_from(ostrovsky::Simulation(problem, settings).run().vector()) << '\n';
} catch (const std::exception &error) {
  std::cerr << "Error: " << error.what() << '\n';
  return 1;
}
