#include "hdg/discretization.h"

#include "base/numbers.h"
#include "hdg/condensed_stages.h"

namespace ostrovsky::internal {
namespace {

std::vector<LinearTerms> assemble_all(const Space &space, Harmonics &harmonics) {
  std::vector<LinearTerms> all;
  all.reserve(harmonics.assembled.size());
  for (Harmonics::Assembled &one : harmonics.assembled)
    all.emplace_back(space, one.equation, one.scheme, one.sponge,
                     space.domain.automatic_cells ? &one.cache : nullptr);
  return all;
}

} // namespace

Discretization::Discretization(const Space &space, const Problem &problem, const Settings &settings,
                               Harmonics &shared)
    : space(space), problem(problem), trace_solver(settings.solver.trace_solver),
      harmonics(shared.all), linear_terms(assemble_all(space, shared)),
      scheme(linear_terms[0].scheme), coefficients(linear_terms[0].coefficients),
      nonlinear_terms(space, problem.equation, coefficients, scheme.conservative) {
  weigh_jumps(shared.assembled[0].sponge);
  for (int cell = 0; !coefficients.alike && cell < space.mesh.cells(); ++cell)
    for (const Harmonic &harmonic : harmonics)
      for (int i = 0; i < harmonic.modes && low(harmonic).cell_operator(cell).memory_size() > 0;
           ++i)
        with_memory.push_back({cell, harmonic.first_mode + i, &harmonic});
  if (problem.equation.beta.is_constant())
    return;
  const int n = space.shapes;
  masses.assign(space.layout.size(n * n), 0.0);
  for (int cell = 0; cell < space.mesh.cells(); ++cell)
    space.layout.write(masses.data(), cell, n * n, linear_terms[0].cell_operator(cell).mass.data());
}

void Discretization::weigh_jumps(const Sponge &sponge) {
  const Equation &equation = problem.equation;
  weights_of_jumps.assign(harmonics.size(), Field(space.layout.size(kernels::jump_kinds), 0.0));
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    const double middle = space.mesh.point(cell, 0.5);
    if (sponge.damping(middle) != 0 || space.mesh.viscosity_of(cell) != 0)
      continue;
    const double beta = equation.beta(middle);
    const double gamma = equation.gamma(middle);
    const double delta = harmonics.size() > 1 ? equation.delta(middle) : 0;
    for (std::size_t i = 0; i < harmonics.size(); ++i) {
      const std::array<double, kernels::jump_kinds> weights{
          1, 1, std::abs(beta) / 2, std::abs(gamma + delta * square(harmonics[i].wavenumber)) / 2};
      space.layout.write(weights_of_jumps[i].data(), cell, kernels::jump_kinds, weights.data());
    }
  }
}

std::unique_ptr<StageSystem> Discretization::make_stage_system(const Tableau &tableau) const {
  return std::make_unique<CondensedStages>(*this, tableau);
}

void Discretization::combine(const double *weights, const double *const *in, int n_in,
                             double *const *out, int n_out) const {
  space.kernel.combine(space.modes.count * space.mode_size, weights, in, n_in, out, n_out);
}

void Discretization::set_penalty(double value) {
  if (value != penalties.tau)
    ++penalties.revision;
  penalties.tau = value;
}

void Discretization::set_open(int side, bool open) {
  OSTROVSKY_ASSERT(!coefficients.alike && scheme.beta == 0,
                   "The cell has matrices of its own, and w = 1.");
  ++penalties.revision;
  if (space.communicator.rank() != (side == port::left ? 0 : space.communicator.size() - 1))
    return;
  const int cell = side == port::left ? 0 : space.mesh.cells() - 1;
  penalties.open_ends[side] = open;
  for (Field &weights : weights_of_jumps)
    weights[space.layout.start(cell, kernels::jump_kinds) +
            std::size_t(side) * space.layout.lanes] = open ? 0 : 1;
}

void Discretization::apply_mass(const Field &u, Field &result) const {
  for (std::size_t start = 0; start < u.size(); start += space.mode_size)
    space.kernel.apply_mass(space.shapes, space.layout.batches, space.cell_sizes.data(),
                            cell_masses(), &u[start], &result[start]);
}

} // namespace ostrovsky::internal
