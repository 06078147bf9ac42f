#include "hdg/step_forcing.h"

#include "base/array_function.h"
#include "base/require.h"
#include "hdg/traces/trace_solver.h"
#include "model/properties.h"

namespace ostrovsky::internal {

namespace {

/// A vector of one cell, which needs no allocation.
using Short = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 2 * max_shapes, 1>;

} // namespace

StepForcing::StepForcing(const Discretization &discretization, const Tableau &tableau)
    : discretization(discretization), space(discretization.space), tableau(tableau),
      source_quadrature(space.shapes, space.shapes + 3),
      boundary_terms(std::size_t(space.modes.count) * tableau.shifts()) {
  const Equation &equation = discretization.problem.equation;
  const BoundaryData &data = discretization.problem.boundary_data;
  const bool relaxes =
      (data.left_sponge > 0 && data.left_value) || (data.right_sponge > 0 && data.right_value);
  if (equation.source || !discretization.stretched().empty() || relaxes)
    cell_terms.assign(space.modes.count *
                          space.layout.size(2 * tableau.shifts() * (space.shapes + port::count)),
                      0.0);
  if (relaxes)
    integrate_sponge_sources();
  if (equation.source)
    source_points = space.points_of(source_quadrature);
  if (equation.source && !equation.beta.is_constant() && discretization.scheme.beta != 0)
    for (const double x : source_points)
      source_weights.push_back(discretization.scheme.beta / equation.beta(x));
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
      add_moments(cell, 0, stage, moments);
  }
  steady_terms = cell_terms;
}

void StepForcing::add_moments(int cell, int mode, int stage, const CellVector &moments) {
  const std::size_t start = start_of(cell, mode);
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

std::size_t StepForcing::start_of(int cell, int mode) const {
  const int per_cell = 2 * tableau.shifts() * (space.shapes + port::count);
  return mode * space.layout.size(per_cell) + space.layout.start(cell, per_cell);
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
  const Transverse &across = discretization.problem.transverse;
  const std::array<std::pair<const TimeFunction *, const SpaceTimeFunction *>, port::count> given{
      {{&data.left_value, &across.left_value},
       {&data.right_value, &across.right_value},
       {&data.slope, &across.slope},
       {&data.antiderivative, &across.antiderivative}}};
  std::fill(boundary_terms.begin(), boundary_terms.end(), PortValues{});
  for (int p = 0; p < port::count; ++p)
    for (int stage = 0; *given[p].first && stage < tableau.stages(); ++stage) {
      const double t = stage_time(stage, time, step);
      const std::vector<double> values = space.modes.of_datum(*given[p].first, *given[p].second, t);
      require<ComputationError>(std::isfinite(values[0]),
                                "The boundary data are not finite at t = {:g}.", t);
      for (int mode = 0; mode < space.modes.count; ++mode)
        for (int shift = 0; shift < tableau.shifts(); ++shift)
          boundary_terms[mode * tableau.shifts() + shift][p] += share(shift, stage) * values[mode];
    }
}

void StepForcing::integrate_source(int line, double t, double *moments) const {
  const Problem &problem = discretization.problem;
  const std::vector<double> values =
      line < 0 ? values_of(problem.equation.source, source_points, t)
               : values_of(problem.transverse.source, source_points, space.modes.lines[line], t);
  const int n = space.shapes;
  for (int cell = 0, point = 0; cell < space.mesh.cells(); ++cell) {
    CellVector sums{};
    for (int q = 0; q < source_quadrature.size(); ++q, ++point) {
      const double value = values[point] * space.mesh.size_of(cell) *
                           (source_weights.empty() ? 1 : source_weights[point]);
      require<ComputationError>(std::isfinite(value),
                                "Equation/Source is not finite at x = {:g}, t = {:g}.",
                                source_points[point], t);
      for (int i = 0; i < n; ++i)
        sums[i] += value * source_quadrature.weighted_values[q * n + i];
    }
    space.layout.write(moments, cell, n, sums.data());
  }
}

void StepForcing::add_source_terms(double time, double step) {
  const bool has_y = static_cast<bool>(discretization.problem.transverse.source);
  const int modes = has_y ? space.modes.count : 1;
  source_moments.resize(modes * space.mode_size);
  for (int stage = 0; stage < tableau.stages(); ++stage) {
    for (int line = 0; line < modes; ++line)
      integrate_source(has_y ? line : -1, stage_time(stage, time, step),
                       &source_moments[line * space.mode_size]);
    if (has_y)
      space.modes.to_modes(source_moments.data(), space.mode_size);
    for (int mode = 0; mode < modes; ++mode)
      for (int cell = 0; cell < space.mesh.cells(); ++cell)
        add_moments(cell, mode, stage, space.on_cell(source_moments, cell, mode));
  }
}

/// With m the memory at the start of the step, the right-hand side of the shift s gains −B (1 −
/// K/z) m s/z.
void StepForcing::add_memory_terms(const State &state) {
  const int size = 2 * space.shapes;
  for (std::size_t entry = 0; entry < discretization.stretched().size(); ++entry) {
    const auto &[cell, mode, harmonic] = discretization.stretched()[entry];
    const CellMemory &blocks = discretization.low(*harmonic).cell_operator(cell).memory;
    const Eigen::Map<const Eigen::VectorXd> memory(&state.memory[entry * size], size);
    const CellMemory &high = discretization.high(*harmonic).cell_operator(cell).memory;
    const double fading = blocks.fading_towards(high, harmonic->part);
    const Short inner = blocks.k.lazyProduct(memory);
    Short first = blocks.b.lazyProduct(memory);
    Short second = blocks.b.lazyProduct(inner);
    if (harmonic->part != 0) { // Of the blocks, only B has γ in it.
      first += harmonic->part * (high.b.lazyProduct(memory) - first);
      second += harmonic->part * (high.b.lazyProduct(inner) - second);
    }
    const std::size_t start = start_of(cell, mode);
    for (int shift = 0; shift < tableau.shifts(); ++shift) {
      const std::complex<double> inverse = 1.0 / (shifts[shift] + fading);
      const std::complex<double> kept = shifts[shift] * inverse;
      for (int row = 0; row < first.size(); ++row)
        add(start, shift, row, kept * (second[row] * inverse - first[row]));
    }
  }
}

/// A shift's memory is (1 − K/z) (s m − C y)/z, with y its u and traces. The step's end is a real
/// combination of the shifts, so the sums come first.
void StepForcing::advance_memory(const State &state, const Stages &stages, const Field &ports,
                                 State &next) {
  const int n = space.shapes;
  const int size = 2 * n;
  for (std::size_t entry = 0; entry < discretization.stretched().size(); ++entry) {
    const auto &[cell, mode, harmonic] = discretization.stretched()[entry];
    const CellMemory &blocks = discretization.low(*harmonic).cell_operator(cell).memory;
    const double fading = blocks.fading_towards(
        discretization.high(*harmonic).cell_operator(cell).memory, harmonic->part);
    std::array<CellVector, limits::stages> u;
    for (int stage = 0; stage < tableau.stages(); ++stage)
      u[stage] = space.on_cell(stages[stage], cell, mode);
    Short over_s = Short::Zero(n + port::count);
    Short over_s_squared = over_s;
    double plain = tableau.update[0];
    double inverse_sum = 0;
    for (int shift = 0; shift < tableau.shifts(); ++shift) {
      std::complex<double> weight = 0; // The real part of this times a shift's value is its share.
      for (int stage = 0; stage < tableau.stages(); ++stage) {
        const double *to_stage =
            &tableau.to_stages[std::size_t{2} * (stage * tableau.shifts() + shift)];
        weight += tableau.update[stage + 1] * std::complex(to_stage[0], -to_stage[1]);
      }
      const std::complex<double> inverse = 1.0 / (shifts[shift] + fading);
      const std::complex<double> kept = weight * (1.0 - fading * inverse);
      plain += kept.real();
      inverse_sum += (kept * inverse).real();
      const PortValues traces =
          read_ports(space.layout, &ports[mode * (ports.size() / space.modes.count)], cell, shift,
                     tableau.shifts());
      for (int i = 0; i < n + port::count; ++i) {
        std::complex<double> y = i < n ? 0.0 : traces[i - n];
        for (int stage = 0; i < n && stage < tableau.stages(); ++stage)
          y += share(shift, stage) * u[stage][i];
        over_s[i] += (weight * inverse * y).real();
        over_s_squared[i] += (weight * inverse * inverse * y).real();
      }
    }
    const Eigen::Map<const Eigen::VectorXd> memory(&state.memory[entry * size], size);
    const Short inner = blocks.c.lazyProduct(over_s_squared) - inverse_sum * memory;
    Eigen::Map<Eigen::VectorXd>(&next.memory[entry * size], size) =
        plain * memory - blocks.c.lazyProduct(over_s) + blocks.k.lazyProduct(inner);
  }
}

} // namespace ostrovsky::internal
