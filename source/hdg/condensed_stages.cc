#include "hdg/condensed_stages.h"
#include "base/assert.h"

namespace ostrovsky::internal {
namespace {

/// Stores a complex matrix by columns, its numbers `stride` apart, and returns where it ends.
double *copy_strided(const Eigen::MatrixXcd &matrix, double *target, std::size_t stride) {
  for (const std::complex<double> &entry : matrix.reshaped()) {
    target[0] = entry.real();
    target[stride] = entry.imag();
    target += 2 * stride;
  }
  return target;
}

} // namespace

CondensedStages::CondensedStages(const Discretization &discretization, const Tableau &tableau)
    : discretization(discretization), space(discretization.space), tableau(tableau),
      forcing(discretization, tableau),
      trace_solver(make_trace_solver(discretization.trace_solver,
                                     {space, discretization.scheme.orientation, tableau.shifts()})),
      shifts(tableau.shifts()), load(space.zero_field()),
      partial(space.layout.size(2 * tableau.shifts() * space.shapes), 0.0),
      ports(space.layout.size(2 * tableau.shifts() * port::count), 0.0) {
  if (discretization.scheme.conservative)
    stage_traces.assign(space.layout.size(2 * tableau.stages()), 0.0);
  kernel_data.shapes = space.shapes;
  kernel_data.batches = space.layout.batches;
  kernel_data.stages = tableau.stages();
  kernel_data.shifts = tableau.shifts();
  kernel_data.nonlinearity = &discretization.nonlinear_terms.view();
  kernel_data.shift_values = reinterpret_cast<const double *>(shifts.data());
  kernel_data.to_shifts = tableau.to_shifts.data();
  kernel_data.to_stages = tableau.to_stages.data();
  kernel_data.load = load.data();
  kernel_data.forcing = forcing.on_cells();
  kernel_data.cell_sizes = space.cell_sizes.data();
  kernel_data.stage_traces = stage_traces.empty() ? nullptr : stage_traces.data();
  kernel_data.partial = partial.data();
  kernel_data.ports = ports.data();
}

void CondensedStages::factorize(double step, const Field &frozen) {
  const int n = space.shapes;
  const int n_shifts = tableau.shifts();
  step_size = step;
  for (int shift = 0; shift < n_shifts; ++shift)
    shifts[shift] = tableau.eigenvalues[shift] / step;
  jacobian = frozen.empty() ? Field() : discretization.nonlinear_terms.jacobian(frozen);

  const bool shared = discretization.coefficients.alike && frozen.empty();
  const Layout layout = shared ? Layout(1, 1) : space.layout;
  const int forward_size = 2 * n * (n + port::count);
  const int backward_size = 2 * n * port::count;
  forward_matrices.assign(layout.size(n_shifts * forward_size), 0.0);
  backward_matrices.assign(layout.size(n_shifts * backward_size), 0.0);
  PortMatrices port_matrices(n_shifts, std::vector<PortMatrix>(layout.cells));
  Eigen::MatrixXd cell_jacobian(frozen.empty() ? 0 : n + 2, frozen.empty() ? 0 : n + 2);
  forcing.forget();

  for (int cell = 0; cell < layout.cells; ++cell) {
    if (!frozen.empty())
      layout.read(jacobian.data(), cell, (n + 2) * (n + 2), cell_jacobian.data());
    double *forward = &forward_matrices[layout.start(cell, n_shifts * forward_size)];
    double *backward = &backward_matrices[layout.start(cell, n_shifts * backward_size)];
    for (int shift = 0; shift < n_shifts; ++shift) {
      CondensedCell condensed =
          condense(discretization.cell_operator(cell), shifts[shift], discretization.penalty(),
                   cell_jacobian, shared ? Precision::extended : Precision::standard);
      forward = copy_strided(condensed.from_load, forward, layout.lanes);
      forward = copy_strided(condensed.output_from_load, forward, layout.lanes);
      backward = copy_strided(condensed.from_traces, backward, layout.lanes);
      port_matrices[shift][cell] = condensed.ports;
      if (condensed.next_memory.size() > 0)
        forcing.keep(cell, std::move(condensed));
    }
  }
  trace_solver->factorize(port_matrices);

  kernel_data.shared_matrices = shared;
  kernel_data.jacobian = frozen.empty() ? nullptr : jacobian.data();
  kernel_data.forward_matrices = forward_matrices.data();
  kernel_data.backward_matrices = backward_matrices.data();
}

void CondensedStages::begin_step(const State &state, double time) {
  OSTROVSKY_ASSERT(step_size > 0, "factorize comes before begin_step.");
  OSTROVSKY_ASSERT(state.u.size() == load.size(), "The state belongs to this mesh.");
  discretization.apply_mass(state.u, load);
  forcing.compute(state, time, step_size);
  kernel_data.traces_known = false;
}

StageSystem::Norms CondensedStages::run(kernels::Iteration &data, Stages &stages,
                                        const PortValues *boundary) {
  OSTROVSKY_ASSERT(int(stages.size()) == data.stages && stages[0].size() == load.size(),
                   "The stages belong to this method and mesh.");
  for (int stage = 0; stage < data.stages; ++stage)
    data.stage_values[stage] = stages[stage].data();
  std::array<double, 2> squares{};
  space.kernel.forward(data);
  trace_solver->solve(ports.data(), boundary);
  space.kernel.backward(data, squares.data());
  data.traces_known = true;
  space.communicator.sum(squares.data(), squares.size());
  return {std::sqrt(squares[0] / data.stages), std::sqrt(squares[1] / data.stages)};
}

StageSystem::Norms CondensedStages::iterate_once(Stages &stages, double relaxation) {
  kernel_data.relaxation = relaxation;
  return run(kernel_data, stages, forcing.on_boundary());
}

/// From the energy identity,  d/dt ½∫u² = −Σ τ (û − u)² − ½ |β| Σ (q̂ − q)² − ½ |γ| Σ (v̂ − v)²,
/// at one stage. The end of a step would not do: there the stiffest waves ring.
double CondensedStages::dissipation(const Stages &stages) const {
  const int stage = tableau.stages() / 2;
  return space.communicator.sum(space.kernel.jump_squares(
      {space.shapes, space.layout.batches, tableau.shifts(), stages[stage].data(), ports.data(),
       &tableau.to_stages[std::size_t{2} * stage * tableau.shifts()],
       discretization.jump_weights().data(), space.cell_sizes.data(),
       discretization.coefficients.quadrature.right_values.data(),
       std::abs(discretization.penalty()), discretization.scheme.orientation.slope_from_left}));
}

void CondensedStages::advance_memory(const State &state, const Stages &stages, State &next) {
  forcing.advance_memory(state, stages, ports, next);
}

void CondensedStages::solve_linear(const Field &start, Stages &stages) {
  discretization.apply_mass(start, load);
  kernels::Iteration data = kernel_data;
  data.nonlinearity = nullptr;
  data.forcing = nullptr;
  data.relaxation = 1;
  const std::array<PortValues, limits::stages> no_boundary_data{};
  run(data, stages, no_boundary_data.data());
}

} // namespace ostrovsky::internal
