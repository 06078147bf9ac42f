#include "hdg/condensed_stages.h"

#include "base/assert.h"

namespace ostrovsky::internal {

CondensedStages::CondensedStages(const Discretization &discretization, const Tableau &tableau)
    : discretization(discretization), space(discretization.space), tableau(tableau),
      forcing(discretization, tableau), shifts(tableau.shifts()),
      ports_size(space.layout.size(2 * tableau.shifts() * port::count)),
      partial_size(space.layout.size(2 * tableau.shifts() * space.shapes)),
      load(space.zero_field()), ports(space.modes.count * ports_size, 0.0) {
  std::vector<Orientation> orientations;
  factorizations.reserve(discretization.harmonics.size());
  for (const Harmonics::Harmonic &harmonic : discretization.harmonics) {
    by_mode.insert(by_mode.end(), harmonic.modes,
                   &factorizations.emplace_back(discretization, harmonic, tableau.shifts()));
    orientations.resize(by_mode.size(), discretization.low(harmonic).scheme.orientation);
  }
  if (space.communicator.size() > 1) {
    rank_chain = std::make_unique<RankChain>(discretization.trace_solver, space, orientations,
                                             tableau.shifts());
    ends.resize(by_mode.size() * tableau.shifts());
  }
  // On one rank each mode is done before the next begins.
  partial.assign((rank_chain ? by_mode.size() : 1) * partial_size, 0.0);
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
  step_size = step;
  for (int shift = 0; shift < tableau.shifts(); ++shift)
    shifts[shift] = tableau.eigenvalues[shift] / step;
  jacobian = frozen.empty() ? Field() : discretization.nonlinear_terms.jacobian(frozen);
  for (Factorization &factorization : factorizations)
    factorization.compute(shifts, jacobian);
  if (rank_chain) {
    std::vector<const std::vector<PortMatrix> *> pieces(by_mode.size());
    std::transform(by_mode.begin(), by_mode.end(), pieces.begin(),
                   [](const Factorization *own) { return &own->piece_solver().piece(); });
    rank_chain->factorize(pieces);
  }
  forcing.set_shifts(shifts);
  kernel_data.shared_matrices = discretization.coefficients.alike && frozen.empty();
  kernel_data.jacobian = frozen.empty() ? nullptr : jacobian.data();
}

void CondensedStages::begin_step(const State &state, double time) {
  OSTROVSKY_ASSERT(step_size > 0, "factorize comes before begin_step.");
  OSTROVSKY_ASSERT(state.u.size() == load.size(), "The state belongs to this mesh.");
  discretization.apply_mass(state.u, load);
  forcing.compute(state, time, step_size);
  kernel_data.traces_known = false;
}

kernels::Iteration CondensedStages::of_mode(kernels::Iteration whole, int mode) {
  whole.forward_matrices = by_mode[mode]->forward_matrices.data();
  whole.backward_matrices = by_mode[mode]->backward_matrices.data();
  whole.load += mode * space.mode_size;
  whole.ports += mode * ports_size;
  whole.partial += rank_chain ? mode * partial_size : 0;
  if (whole.forcing != nullptr)
    whole.forcing += mode * (ports_size + partial_size);
  for (int stage = 0; stage < whole.stages; ++stage) {
    whole.stage_values[stage] += mode * space.mode_size;
    if (whole.terms[stage] != nullptr)
      whole.terms[stage] += mode * space.layout.size(space.shapes + 2);
  }
  return whole;
}

StageSystem::Norms CondensedStages::run(kernels::Iteration data, Stages &stages,
                                        const PortValues *boundary) {
  OSTROVSKY_ASSERT(int(stages.size()) == data.stages && stages[0].size() == load.size(),
                   "The stages belong to this method and mesh.");
  const int modes = space.modes.count;
  for (int stage = 0; stage < data.stages; ++stage) {
    data.stage_values[stage] = stages[stage].data();
    if (modes > 1 && data.nonlinearity != nullptr)
      data.terms[stage] = discretization.nonlinear_terms.of_modes(stages[stage], stage);
  }
  std::array<double, 2> squares{};
  const auto finish = [&](const kernels::Iteration &own) {
    std::array<double, 2> added{};
    space.kernel.backward(own, added.data());
    squares = {squares[0] + added[0], squares[1] + added[1]};
  };
  for (int mode = 0; mode < modes; ++mode) {
    const kernels::Iteration own = of_mode(data, mode);
    space.kernel.forward(own);
    if (rank_chain) {
      by_mode[mode]->piece_solver().reduce(own.ports, &ends[std::size_t(mode) * data.shifts]);
    } else {
      by_mode[mode]->trace_solver->solve(own.ports, boundary + std::size_t(mode) * data.shifts);
      finish(own);
    }
  }
  if (rank_chain) {
    rank_chain->solve(ends, boundary);
    for (int mode = 0; mode < modes; ++mode) {
      const kernels::Iteration own = of_mode(data, mode);
      by_mode[mode]->piece_solver().expand(own.ports, &ends[std::size_t(mode) * data.shifts]);
      finish(own);
    }
  }
  space.communicator.sum(squares.data(), squares.size());
  return {std::sqrt(squares[0] / data.stages), std::sqrt(squares[1] / data.stages)};
}

StageSystem::Norms CondensedStages::iterate_once(Stages &stages, double relaxation) {
  kernel_data.relaxation = relaxation;
  const Norms norms = run(kernel_data, stages, forcing.on_boundary());
  kernel_data.traces_known = true;
  return norms;
}

/// From the energy identity, d/dt ½∫u² = −Σ τ (û − u)² − ½ |β| Σ (q̂ − q)² − ½ |γ| Σ (v̂ − v)²,
/// at one stage. The end of a step would not do: there the stiffest waves ring.
double CondensedStages::dissipation(const Stages &stages) const {
  const int stage = tableau.stages() / 2;
  double rate = 0;
  for (int mode = 0; mode < space.modes.count; ++mode)
    rate += space.kernel.jump_squares(
        {space.shapes, space.layout.batches, tableau.shifts(),
         &stages[stage][mode * space.mode_size], &ports[mode * ports_size],
         &tableau.to_stages[std::size_t{2} * stage * tableau.shifts()],
         discretization.jump_weights(by_mode[mode] - factorizations.data()).data(),
         space.cell_sizes.data(), discretization.coefficients.quadrature.right_values.data(),
         std::abs(discretization.penalty().tau),
         discretization.scheme.orientation.slope_from_left});
  return space.communicator.sum(rate);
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
  const std::vector<PortValues> no_boundary_data(by_mode.size() * tableau.shifts());
  run(data, stages, no_boundary_data.data());
}

} // namespace ostrovsky::internal
