#include "hdg/discretization.h"

#include "hdg/assembly.h"
#include "hdg/condensed_stages.h"

namespace ostrovsky::internal {

Discretization::Discretization(const Space &space, const Problem &problem, const Settings &settings,
                               const Sponge &sponge)
    : space(space), problem(problem), trace_solver(settings.solver.trace_solver),
      scheme(problem, settings.stabilization),
      coefficients(space, problem.equation, scheme.beta, sponge),
      nonlinear_terms(space, problem.equation, coefficients, scheme.conservative) {
  const int n = space.shapes;
  const int distinct_cells = coefficients.alike ? 1 : space.mesh.cells();
  const Precision precision = coefficients.alike ? Precision::extended : Precision::standard;
  operators.resize(distinct_cells);
  assemble(space.mesh, coefficients, scheme, coefficients.alike ? Cells::first : Cells::all,
           [&](const LocalSystem &system) {
             operators[system.cell] = eliminate_auxiliaries(system, precision);
           });

  weights_of_jumps.assign(space.layout.size(kernels::jump_kinds), 0.0);
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    const double middle = space.mesh.point(cell, 0.5);
    const std::array<double, kernels::jump_kinds> weights{
        1, 1, std::abs(problem.equation.beta(middle)) / 2,
        std::abs(problem.equation.gamma(middle)) / 2};
    if (sponge.damping(middle) == 0)
      space.layout.write(weights_of_jumps.data(), cell, kernels::jump_kinds, weights.data());
  }

  if (!problem.equation.beta.is_constant())
    masses.assign(space.layout.size(n * n), 0.0);
  for (int cell = 0; cell < distinct_cells; ++cell) {
    Eigen::MatrixXd &mass = operators[cell].mass;
    if (masses.empty()) // Drop the round-off, so that both sides of a step see the same M.
      mass = space.mesh.size_of(cell) * Eigen::MatrixXd::Identity(n, n);
    else
      space.layout.write(masses.data(), cell, n * n, mass.data());
  }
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
  operators[cell].end_weights[side] = weight;
  weights_of_jumps[space.layout.start(cell, kernels::jump_kinds) +
                   std::size_t(side) * space.layout.lanes] = weight;
}

std::size_t Discretization::memory_size() const {
  std::size_t size = 0;
  for (const CellOperator &cell : operators)
    size += cell.memory_size();
  return size;
}

void Discretization::apply_mass(const Field &u, Field &result) const {
  space.kernel.apply_mass(space.shapes, space.layout.batches, space.cell_sizes.data(),
                          masses.empty() ? nullptr : masses.data(), u.data(), result.data());
}

} // namespace ostrovsky::internal
