#include "hdg/condensed_stages.h"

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
                                     {space, discretization.scheme.orientation, tableau.modes()})),
      shifts(tableau.modes()), load(space.zero_field()),
      partial(space.layout.size(2 * tableau.modes() * space.modes), 0.0),
      ports(space.layout.size(2 * tableau.modes() * port::count), 0.0) {
  if (discretization.scheme.conservative)
    stage_traces.assign(space.layout.size(2 * tableau.stages()), 0.0);
  sweep_data.modes = space.modes;
  sweep_data.batches = space.layout.batches;
  sweep_data.stages = tableau.stages();
  sweep_data.shifts = tableau.modes();
  sweep_data.nonlinearity = &discretization.nonlinear_terms.view();
  sweep_data.shift_values = reinterpret_cast<const double *>(shifts.data());
  sweep_data.to_modes = tableau.to_modes.data();
  sweep_data.to_stages = tableau.to_stages.data();
  sweep_data.load = load.data();
  sweep_data.forcing = forcing.on_cells();
  sweep_data.cell_sizes = space.cell_sizes.data();
  sweep_data.stage_traces = stage_traces.empty() ? nullptr : stage_traces.data();
  sweep_data.partial = partial.data();
  sweep_data.ports = ports.data();
}

void CondensedStages::factorize(double step, const Field &frozen) {
  const int n = space.modes;
  const int n_shifts = tableau.modes();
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

  sweep_data.shared_matrices = shared;
  sweep_data.jacobian = frozen.empty() ? nullptr : jacobian.data();
  sweep_data.forward_matrices = forward_matrices.data();
  sweep_data.backward_matrices = backward_matrices.data();
}

void CondensedStages::begin_step(const State &state, double time) {
  discretization.apply_mass(state.u, load);
  forcing.compute(state, time, step_size);
  sweep_data.traces_known = false;
}

StageSystem::Norms CondensedStages::run(kernels::Sweep &data, Stages &stages,
                                        const PortValues *boundary) {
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

StageSystem::Norms CondensedStages::sweep(Stages &stages, double relaxation) {
  sweep_data.relaxation = relaxation;
  return run(sweep_data, stages, forcing.on_boundary());
}

void CondensedStages::advance_memory(const State &state, const Stages &stages, State &next) {
  forcing.advance_memory(state, stages, ports, next);
}

void CondensedStages::solve_linear(const Field &start, Stages &stages) {
  discretization.apply_mass(start, load);
  kernels::Sweep data = sweep_data;
  data.nonlinearity = nullptr;
  data.forcing = nullptr;
  data.relaxation = 1;
  const std::array<PortValues, limits::stages> no_boundary_data{};
  run(data, stages, no_boundary_data.data());
}

} // namespace ostrovsky::internal
