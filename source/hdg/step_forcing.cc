#include "hdg/step_forcing.h"

#include "base/require.h"
#include "hdg/traces/trace_solver.h"
#include "model/properties.h"

namespace ostrovsky::internal {

StepForcing::StepForcing(const Discretization &discretization, const Tableau &tableau)
    : discretization(discretization), space(discretization.space), tableau(tableau),
      source_quadrature(space.shapes, space.shapes + 3), boundary_terms(tableau.shifts()),
      input(3 * space.shapes + port::count), output(input.size()) {
  const Equation &equation = discretization.problem.equation;
  const BoundaryData &data = discretization.problem.boundary_data;
  const bool relaxes =
      (data.left_sponge > 0 && data.left_value) || (data.right_sponge > 0 && data.right_value);
  if (equation.source || discretization.memory_size() > 0 || relaxes)
    cell_terms.assign(space.layout.size(2 * tableau.shifts() * (space.shapes + port::count)), 0.0);
  if (relaxes)
    integrate_sponge_sources();
  if (equation.source && !equation.beta.is_constant() && discretization.scheme.beta != 0)
    for (int cell = 0; cell < space.mesh.cells(); ++cell)
      for (const double xi : source_quadrature.points)
        source_weights.push_back(discretization.scheme.beta /
                                 equation.beta(space.mesh.point(cell, xi)));
}

void StepForcing::integrate_sponge_sources() {
  // By the rule that integrates the damping, so that the two cancel on a state at rest.
  const QuadratureTable &rule = discretization.coefficients.quadrature;
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    CellVector moments{};
    for (int point = 0; point < rule.size(); ++point)
      for (int i = 0; i < space.shapes; ++i)
        moments[i] += space.mesh.size_of(cell) *
                      discretization.coefficients.at(cell, point).sponge_source *
                      rule.weighted_values[point * space.shapes + i];
    for (int stage = 0; stage < tableau.stages(); ++stage)
      add_moments(cell, stage, moments);
  }
  steady_terms = cell_terms;
}

void StepForcing::add_moments(int cell, int stage, const CellVector &moments) {
  const std::size_t start = start_of(cell);
  for (int shift = 0; shift < tableau.shifts(); ++shift)
    for (int i = 0; i < space.shapes; ++i)
      add(start, shift, i, share(shift, stage) * moments[i]);
}

double StepForcing::stage_time(int stage, double time, double step) const {
  // A stage at the very end of a step must see the data from before a jump there.
  constexpr double just_before = 1 - 1e-13;
  return tableau.nodes[stage] < 1 ? time + tableau.nodes[stage] * step
                                  : (time + step) * just_before;
}

void StepForcing::keep(int cell, CondensedCell &&condensed) {
  stretched.push_back(
      {cell, std::move(condensed.forcing_from_memory), std::move(condensed.next_memory)});
}

std::complex<double> StepForcing::share(int shift, int stage) const {
  const int stages = tableau.stages();
  return {tableau.to_shifts[2 * shift * stages + stage],
          tableau.to_shifts[(2 * shift + 1) * stages + stage]};
}

void StepForcing::add(std::size_t cell_start, int shift, int row, std::complex<double> value) {
  const std::size_t lanes = space.layout.lanes;
  const std::size_t place = cell_start + 2 * lanes * (shift * (space.shapes + port::count) + row);
  cell_terms[place] += value.real();
  cell_terms[place + lanes] += value.imag();
}

std::size_t StepForcing::start_of(int cell) const {
  return space.layout.start(cell, 2 * tableau.shifts() * (space.shapes + port::count));
}

void StepForcing::compute(const State &state, double time, double step) {
  if (!space.domain.periodic())
    compute_boundary_terms(time, step);
  if (steady_terms.empty())
    std::fill(cell_terms.begin(), cell_terms.end(), 0.0);
  else
    std::copy(steady_terms.begin(), steady_terms.end(), cell_terms.begin());
  if (discretization.problem.equation.source)
    space.communicator.together([&] { add_source_terms(time, step); });
  add_memory_terms(state);
}

void StepForcing::compute_boundary_terms(double time, double step) {
  const BoundaryData &data = discretization.problem.boundary_data;
  std::fill(boundary_terms.begin(), boundary_terms.end(), PortValues{});
  for (int stage = 0; stage < tableau.stages(); ++stage) {
    const double t = stage_time(stage, time, step);
    const std::array<double, port::count> values{
        value_or_zero(data.left_value, t), value_or_zero(data.right_value, t),
        value_or_zero(data.slope, t), value_or_zero(data.antiderivative, t)};
    for (int p = 0; p < port::count; ++p) {
      require<ComputationError>(std::isfinite(values[p]),
                                "The boundary data are not finite at t = {:g}.", t);
      for (int shift = 0; shift < tableau.shifts(); ++shift)
        boundary_terms[shift][p] += share(shift, stage) * values[p];
    }
  }
}

void StepForcing::add_source_terms(double time, double step) {
  const SpaceTimeFunction &source = discretization.problem.equation.source;
  const int n = space.shapes;
  const std::size_t points = source_quadrature.size();
  for (int cell = 0; cell < space.mesh.cells(); ++cell)
    for (int stage = 0; stage < tableau.stages(); ++stage) {
      const double t = stage_time(stage, time, step);
      CellVector moments{};
      for (std::size_t q = 0; q < points; ++q) {
        const double x = space.mesh.point(cell, source_quadrature.points[q]);
        const double value = source(x, t) * space.mesh.size_of(cell) *
                             (source_weights.empty() ? 1 : source_weights[cell * points + q]);
        require<ComputationError>(std::isfinite(value),
                                  "Equation/Source is not finite at x = {:g}, t = {:g}.", x, t);
        for (int i = 0; i < n; ++i)
          moments[i] += value * source_quadrature.weighted_values[q * n + i];
      }
      add_moments(cell, stage, moments);
    }
}

void StepForcing::add_memory_terms(const State &state) {
  const int size = 2 * space.shapes;
  const int rows = space.shapes + port::count;
  const std::size_t shifts = tableau.shifts();
  for (std::size_t entry = 0; entry < stretched.size(); ++entry) {
    const Eigen::Map<const Eigen::VectorXd> memory(&state.memory[entry / shifts * size], size);
    output.head(rows).noalias() = stretched[entry].forcing_from_memory * memory;
    const std::size_t start = start_of(stretched[entry].cell);
    for (int row = 0; row < rows; ++row)
      add(start, static_cast<int>(entry % shifts), row, output[row]);
  }
}

void StepForcing::advance_memory(const State &state, const Stages &stages, const Field &ports,
                                 State &next) {
  const int n = space.shapes;
  const int size = 2 * n;
  const int shifts = tableau.shifts();
  for (std::size_t i = 0; i < state.memory.size(); ++i)
    next.memory[i] = tableau.update[0] * state.memory[i];

  for (std::size_t entry = 0; entry < stretched.size(); ++entry) {
    const int cell = stretched[entry].cell;
    const int shift = static_cast<int>(entry % shifts);
    const std::size_t start = entry / shifts * size;
    input.setZero();
    input.head(size).real() = Eigen::Map<const Eigen::VectorXd>(&state.memory[start], size);
    double from_real = 0;
    double from_imaginary = 0;
    for (int stage = 0; stage < tableau.stages(); ++stage) {
      const CellVector u = space.on_cell(stages[stage], cell);
      input.segment(size, n) +=
          share(shift, stage) * Eigen::Map<const Eigen::VectorXd>(u.data(), n);
      const double *to_stage = &tableau.to_stages[std::size_t{2} * (stage * shifts + shift)];
      from_real += tableau.update[stage + 1] * to_stage[0];
      from_imaginary += tableau.update[stage + 1] * to_stage[1];
    }
    const PortValues traces = read_ports(space.layout, ports.data(), cell, shift, shifts);
    std::copy(traces.begin(), traces.end(), &input[size + n]);
    output.head(size).noalias() = stretched[entry].next_memory * input;
    for (int i = 0; i < size; ++i)
      next.memory[start + i] += from_real * output[i].real() + from_imaginary * output[i].imag();
  }
}

} // namespace ostrovsky::internal
