#include "hdg/condensed_stages.h"
#include "base/assert.h"
#include "base/interruption.h"

namespace ostrovsky::internal {
namespace {

/// Stores a complex matrix by columns, and returns where it ends.
double *store(const Eigen::MatrixXcd &matrix, double *target) {
  return std::copy_n(reinterpret_cast<const double *>(matrix.data()), 2 * matrix.size(), target);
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

void CondensedStages::condense_one_for_all(PortMatrices &port_matrices) {
  double *forward = forward_matrices.data();
  double *backward = backward_matrices.data();
  for (int shift = 0; shift < tableau.shifts(); ++shift) {
    const CondensedCell condensed =
        condense(discretization.cell_operator(0), shifts[shift], discretization.penalty());
    forward = store(condensed.output_from_load, store(condensed.from_load, forward));
    backward = store(condensed.from_traces, backward);
    port_matrices[shift][0] = condensed.ports;
  }
}

bool CondensedStages::put_memory_terms(int batch, std::complex<double> shift, Field &work) const {
  const Layout &layout = space.layout;
  bool any = false;
  for (int lane = 0; lane < layout.lanes && layout.cell_at(batch, lane) < layout.cells; ++lane) {
    const CellMemory &memory = discretization.cell_operator(layout.cell_at(batch, lane)).memory;
    if (memory.bc.size() > 0 && !std::exchange(any, true))
      std::fill(work.begin(), work.end(), 0.0);
    const std::complex<double> first = -1.0 / shift;
    const std::complex<double> second = first * first;
    for (Eigen::Index i = 0; i < memory.bc.size(); ++i) {
      const std::complex<double> term = first * memory.bc(i) + second * memory.bkc(i);
      work[2 * i * layout.lanes + lane] = term.real();
      work[(2 * i + 1) * layout.lanes + lane] = term.imag();
    }
  }
  return any;
}

void CondensedStages::condense_by_batches(PortMatrices &port_matrices) {
  const Layout &layout = space.layout;
  const std::size_t n = space.shapes;
  const std::size_t size = n + port::count;
  const std::size_t lanes = layout.lanes;
  const Field &matrices = discretization.cell_matrices();
  const double *masses = discretization.cell_masses();
  Field work(2 * size * size * lanes);
  for (int batch = 0; batch < layout.batches; ++batch)
    for (int shift = 0; shift < tableau.shifts(); ++shift) {
      Interruption::allow();
      const std::size_t start = batch * lanes;
      const std::size_t target = (std::size_t(batch) * tableau.shifts() + shift) * 2 * n * lanes;
      space.kernel.condense({space.shapes, reinterpret_cast<const double *>(&shifts[shift]),
                             &matrices[start * size * size],
                             jacobian.empty() ? nullptr : &jacobian[start * (n + 2) * (n + 2)],
                             masses == nullptr ? nullptr : masses + start * n * n,
                             &space.cell_sizes[start], put_memory_terms(batch, shifts[shift], work),
                             work.data(), &forward_matrices[target * size],
                             &backward_matrices[target * port::count]});
      for (int lane = 0; lane < layout.lanes && layout.cell_at(batch, lane) < layout.cells; ++lane)
        for (int out = 0; out < port::count; ++out)
          for (int in = 0; in < port::count; ++in) {
            const double *entry = &work[2 * ((n + in) * size + n + out) * lanes + lane];
            port_matrices[shift][layout.cell_at(batch, lane)][out][in] = {entry[0], entry[lanes]};
          }
    }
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
  forward_matrices.resize(layout.size(n_shifts * forward_size));
  backward_matrices.resize(layout.size(n_shifts * backward_size));
  PortMatrices port_matrices(n_shifts, std::vector<PortMatrix>(layout.cells));
  if (shared)
    condense_one_for_all(port_matrices);
  else
    condense_by_batches(port_matrices);
  forcing.set_shifts(shifts);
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
