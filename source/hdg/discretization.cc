#include "hdg/discretization.h"

#include "hdg/assembly.h"
#include "hdg/condensation.h"
#include "hdg/condensed_stages.h"

namespace ostrovsky::internal {

Discretization::Discretization(const Space &space, const Problem &problem, const Settings &settings,
                               const Scheme &scheme, const Sponge &sponge, Cache *cache)
    : space(space), problem(problem), trace_solver(settings.solver.trace_solver), scheme(scheme),
      coefficients(space, problem.equation, scheme.beta, sponge,
                   cache != nullptr ? &cache->coefficients : nullptr),
      nonlinear_terms(space, problem.equation, coefficients, scheme.conservative) {
  const int n = space.shapes;
  CellCache<CellOperator> own;
  assemble_new_kinds(cache != nullptr ? cache->operators : own);

  weights_of_jumps.assign(space.layout.size(kernels::jump_kinds), 0.0);
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    const double middle = space.mesh.point(cell, 0.5);
    const std::array<double, kernels::jump_kinds> weights{
        1, 1, std::abs(problem.equation.beta(middle)) / 2,
        std::abs(problem.equation.gamma(middle)) / 2};
    if (sponge.damping(middle) == 0 && space.mesh.viscosity_of(cell) == 0)
      space.layout.write(weights_of_jumps.data(), cell, kernels::jump_kinds, weights.data());
  }

  if (problem.equation.beta.is_constant())
    return;
  masses.assign(space.layout.size(n * n), 0.0);
  for (int cell = 0; cell < space.mesh.cells(); ++cell)
    space.layout.write(masses.data(), cell, n * n, operators[cell]->mass.data());
}

void Discretization::assemble_new_kinds(CellCache<CellOperator> &known) {
  std::vector<int> new_kinds;
  known.begin_mesh(space.mesh.cells());
  for (int cell = 0; cell < (coefficients.alike ? 1 : space.mesh.cells()); ++cell) {
    std::shared_ptr<CellOperator> &entry = known[coefficients.kind_of(cell)];
    if (!entry) {
      entry = std::make_shared<CellOperator>();
      new_kinds.push_back(cell);
    }
    operators.push_back(entry);
  }
  assemble(space.mesh, coefficients, scheme, new_kinds, [&](const LocalSystem &system) {
    // The precision goes by the kind alone, so that a resumed run makes the same matrices.
    const bool is_shared = !coefficients.kind_of(system.cell).has_place &&
                           (space.domain.automatic_cells || space.mesh.is_uniform());
    CellOperator &cell = *operators[system.cell];
    cell = eliminate_auxiliaries(system, is_shared ? Precision::extended : Precision::standard);
    if (problem.equation.beta
            .is_constant()) // Drop the round-off, so that both sides of a step see the same M.
      cell.mass =
          space.mesh.size_of(system.cell) * Eigen::MatrixXd::Identity(space.shapes, space.shapes);
  });
}

const Field &Discretization::cell_matrices() const {
  if (penalized_revision == n_revisions)
    return penalized_matrices;
  penalized_revision = n_revisions;
  const Layout &layout = space.layout;
  const int size = space.shapes + port::count;
  penalized_matrices.assign(layout.size(size * size), 0.0);
  for (int i = 0; i < size; ++i) // For the idle lanes of the last batch.
    std::fill_n(
        &penalized_matrices[((std::size_t(layout.batches) - 1) * size * size + i * (size + 1)) *
                            layout.lanes],
        layout.lanes, 1.0);
  Eigen::MatrixXd matrix;
  for (int cell = 0; cell < layout.cells; ++cell) {
    const std::array<double, 2> weights{cell == 0 && open_ends[0] ? 0.0 : 1.0,
                                        cell + 1 == layout.cells && open_ends[1] ? 0.0 : 1.0};
    if (cell < 2 || cell + 1 == layout.cells || &cell_operator(cell) != &cell_operator(cell - 1))
      matrix = penalized(cell_operator(cell), tau, weights);
    layout.write(penalized_matrices.data(), cell, size * size, matrix.data());
  }
  return penalized_matrices;
}

std::unique_ptr<StageSystem> Discretization::make_stage_system(const Tableau &tableau) const {
  return std::make_unique<CondensedStages>(*this, tableau);
}

void Discretization::combine(const double *weights, const double *const *in, int n_in,
                             double *const *out, int n_out) const {
  space.kernel.combine(space.layout.size(space.shapes), weights, in, n_in, out, n_out);
}

void Discretization::set_penalty(double value) {
  if (value != tau)
    ++n_revisions;
  tau = value;
}

void Discretization::set_open(int side, bool open) {
  OSTROVSKY_ASSERT(!coefficients.alike && scheme.beta == 0,
                   "The cell has matrices of its own, and w = 1.");
  ++n_revisions;
  if (space.communicator.rank() != (side == port::left ? 0 : space.communicator.size() - 1))
    return;
  const int cell = side == port::left ? 0 : space.mesh.cells() - 1;
  const double weight = open ? 0 : 1;
  open_ends[side] = open;
  weights_of_jumps[space.layout.start(cell, kernels::jump_kinds) +
                   std::size_t(side) * space.layout.lanes] = weight;
}

std::size_t Discretization::memory_size() const {
  std::size_t size = 0;
  for (const auto &cell : operators)
    size += cell->memory_size();
  return size;
}

void Discretization::apply_mass(const Field &u, Field &result) const {
  space.kernel.apply_mass(space.shapes, space.layout.batches, space.cell_sizes.data(),
                          masses.empty() ? nullptr : masses.data(), u.data(), result.data());
}

} // namespace ostrovsky::internal
