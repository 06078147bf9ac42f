#include "space/measurer.h"

#include "base/interruption.h"
#include "base/numbers.h"
#include "model/properties.h"
#include "model/transverse.h"

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {

Measurer::Measurer(const Space &space, const Problem &problem, const std::vector<int> &signs,
                   Cache *cache)
    : space(space), problem(problem), signs(signs), quadrature(space.shapes, 2 * space.shapes - 1),
      shared_coefficients(has_constant_coefficients(problem.equation)), q(space.zero_field()), v(q),
      ends(space.layout.size(3), 0.0), edges(ends) {
  const Equation &equation = problem.equation;
  const Layout layout =
      shared_coefficients ? Layout(space.layout.lanes, space.layout.lanes) : space.layout;
  const int points = shared_coefficients ? 1 : quadrature.size();
  const int per_cell = points * kernels::hamiltonian_coefficients;
  coefficients.assign(layout.size(per_cell), 0.0);
  const auto sample = [&](int cell) {
    Interruption::allow();
    auto values = std::make_shared<std::vector<double>>();
    for (int point = 0; point < points; ++point) {
      const double x = space.mesh.point(shared_coefficients ? 0 : cell, quadrature.points[point]);
      values->insert(values->end(),
                     {equation.advection_speed(x) / 2, equation.alpha(x) / 6,
                      equation.cubic(x) / 12, equation.beta(x) / 2, equation.gamma(x) / 2});
    }
    return values;
  };
  const bool is_cached = cache != nullptr && !shared_coefficients;
  if (is_cached)
    cache->begin_mesh(layout.cells);
  for (int cell = 0; cell < layout.cells; ++cell) {
    Cache::Shared own;
    Cache::Shared &values =
        is_cached ? (*cache)[{space.mesh.size_of(cell), 0, true, space.mesh.left_of(cell)}] : own;
    values = values ? values : sample(cell);
    layout.write(coefficients.data(), cell, per_cell, values->data());
  }
  for (int cell = 0; cell < space.mesh.cells(); ++cell)
    cell_starts.push_back(space.layout.start(cell, 3));
  if (space.modes.count == 1)
    return;

  for_lines = only({0, 1, 2});
  for_modes = only({3, 4});
  for_delta = only({});
  std::vector<double> values(per_cell);
  for (int cell = 0; cell < layout.cells; ++cell) {
    for (int point = 0; point < points; ++point)
      values[(point + 1) * kernels::hamiltonian_coefficients - 1] =
          equation.delta(
              space.mesh.point(shared_coefficients ? 0 : cell, quadrature.points[point])) /
          2;
    layout.write(for_delta.data(), cell, per_cell, values.data());
  }
}

Field Measurer::only(std::initializer_list<int> kept) const {
  Field table = coefficients;
  for (std::size_t i = 0; i < table.size(); ++i)
    if (std::count(kept.begin(), kept.end(),
                   i / space.layout.lanes % kernels::hamiltonian_coefficients) == 0)
      table[i] = 0;
  return table;
}

void Measurer::recover(const Field &u, int mode, double antiderivative) {
  const std::size_t start = mode * space.mode_size;
  const kernels::Recovery data{
      space.shapes, space.layout.batches,           &u[start], space.cell_sizes.data(),
      edges.data(), quadrature.right_values.data(), &q[start], &v[start]};
  space.kernel.cell_ends(data, ends.data());

  const std::size_t left = 0;
  const std::size_t right = space.layout.lanes;
  const std::size_t integral = 2 * right;
  double mass = 0;
  for (std::size_t cell = 0; cell < cell_starts.size(); ++cell) {
    const std::size_t here = cell_starts[cell];
    edges[here + integral] = mass;
    mass += ends[here + integral];
    if (cell > 0) {
      const std::size_t before = cell_starts[cell - 1];
      edges[here + left] = (ends[before + right] - ends[here + left]) / 2;
      edges[before + right] = -edges[here + left];
    }
  }

  // Across ranks and around a periodic domain.
  const std::size_t first = cell_starts.front();
  const std::size_t last = cell_starts.back();
  const int rank = space.communicator.rank();
  const int ranks = space.communicator.size();
  const std::array<double, 3> mine{ends[first + left], ends[last + right], mass};
  pieces.resize(std::size_t{3} * ranks);
  space.communicator.all_gather(mine.data(), 3, pieces.data());
  const bool periodic = space.domain.periodic();
  if (periodic || rank > 0)
    edges[first + left] = (pieces[3 * ((rank + ranks - 1) % ranks) + 1] - mine[0]) / 2;
  if (periodic || rank + 1 < ranks)
    edges[last + right] = (pieces[std::size_t{3} * ((rank + 1) % ranks)] - mine[1]) / 2;
  space.kernel.recover(data);

  double offset = 0;
  double total_mass = 0;
  for (int other = 0; other < ranks; ++other) {
    offset += other < rank ? pieces[3 * other + 2] : 0.0;
    total_mass += pieces[3 * other + 2];
  }
  if (!periodic)
    offset += antiderivative - (signs[mode] < 0 ? 0 : total_mass);
  if (offset != 0)
    space.add_constant(v, offset, mode);
  if (periodic)
    space.add_constant(v, -space.mean(v, mode), mode);
}

/// Climbs from the best quadrature point by parabolas through three values.
double Measurer::refine_extreme(const Field &u, int line, const kernels::Extreme &extreme,
                                double direction) const {
  const CellVector cell = space.on_cell(u, space.layout.cell_at(extreme.batch, extreme.lane), line);
  const auto height = [&](double xi) {
    return direction * legendre_sum(cell.data(), space.shapes, xi);
  };
  double xi = quadrature.points[extreme.point];
  double best = direction * extreme.value;
  for (int climb = 0; climb < 2; ++climb) {
    const double spacing = 1e-3;
    const double above = height(xi + spacing);
    const double below = height(xi - spacing);
    const double curvature = 2 * best - above - below;
    const double move = curvature > 0 ? spacing * (above - below) / (2 * curvature)
                                      : static_cast<double>(sign(above - below));
    xi = std::clamp(xi + move, 0.0, 1.0);
    const double reached = height(xi);
    if (!(reached > best))
      break;
    best = reached;
  }
  return best;
}

kernels::IntegralValues Measurer::integrate(const Field &u, int mode, const Field &table) const {
  const std::size_t start = mode * space.mode_size;
  return space.kernel.integrate({space.shapes, space.layout.batches, view(quadrature), &u[start],
                                 &q[start], &v[start], space.cell_sizes.data(), table.data(),
                                 shared_coefficients});
}

/// The powers of u are summed over the lines, and the terms with q and v over the modes.
kernels::IntegralValues Measurer::integrate_across(const Field &u,
                                                   std::array<int, 2> &extreme_lines) {
  on_lines = u;
  space.modes.to_lines(on_lines.data(), space.mode_size);
  const int count = space.modes.count;
  kernels::IntegralValues all{0, 0, {}, {HUGE_VAL, 0, 0, 0}, {-HUGE_VAL, 0, 0, 0}};
  for (int line = 0; line < count; ++line) {
    const kernels::IntegralValues values = integrate(on_lines, line, for_lines);
    all.mass += values.mass / count;
    all.hamiltonian += values.hamiltonian / count;
    for (int i = 0; i < space.shapes; ++i)
      all.shape_squares[i] += values.shape_squares[i] / count;
    if (values.min.value < all.min.value) {
      all.min = values.min;
      extreme_lines[0] = line;
    }
    if (values.max.value > all.max.value) {
      all.max = values.max;
      extreme_lines[1] = line;
    }
  }
  const Equation &equation = problem.equation;
  for (int mode = 0; mode < count; ++mode) {
    const double wavenumber = wavenumber_of(problem.transverse, mode);
    const double x = space.domain.left;
    all.hamiltonian += shared_coefficients
                           ? (equation.beta(x) * space.own_squares(q, mode) +
                              (equation.gamma(x) + equation.delta(x) * square(wavenumber)) *
                                  space.own_squares(v, mode)) /
                                 2
                           : integrate(u, mode, for_modes).hamiltonian +
                                 square(wavenumber) * integrate(u, mode, for_delta).hamiltonian;
  }
  return all;
}

Diagnostics Measurer::measure(const Field &u, double time) {
  const std::vector<double> antiderivatives = space.modes.of_datum(
      problem.boundary_data.antiderivative, problem.transverse.antiderivative, time);
  for (int mode = 0; mode < space.modes.count; ++mode)
    recover(u, mode, antiderivatives[mode]);
  const bool is_plane = space.modes.count > 1;
  std::array<int, 2> extreme_lines{};
  const kernels::IntegralValues values =
      is_plane ? integrate_across(u, extreme_lines) : integrate(u, 0, coefficients);
  std::array<double, max_shapes + 2> sums{values.mass, values.hamiltonian};
  double *squares = &sums[2];
  std::copy_n(values.shape_squares, space.shapes, squares);
  space.communicator.sum(sums.data(), sums.size());
  std::array<double, 2> extremes{
      refine_extreme(is_plane ? on_lines : u, extreme_lines[0], values.min, -1),
      refine_extreme(is_plane ? on_lines : u, extreme_lines[1], values.max, 1)};
  space.communicator.max(extremes.data(), extremes.size());

  Diagnostics result;
  result.mass = sums[0];
  result.hamiltonian = sums[1];
  result.energy = std::accumulate(squares, squares + space.shapes, 0.0) / 2;
  result.min = -extremes[0] + 0.0;
  result.max = extremes[1];
  result.resolution = missing_coefficient(squares, space.shapes);
  return result;
}

double Measurer::curvature_norm() const {
  const CellVector &scale = quadrature.right_values;
  double sum = 0;
  for (int mode = 0; mode < space.modes.count; ++mode)
    for (int cell = 0; cell < space.mesh.cells(); ++cell) {
      // The derivative of a Legendre series, from its highest term down.
      const CellVector slope = space.on_cell(q, cell, mode);
      std::array<double, 2> by_parity{};
      double squares = 0;
      for (int i = space.shapes - 1; i >= 0; --i) {
        squares += square(scale[i] * by_parity[i % 2]);
        by_parity[1 - i % 2] += 2 * scale[i] * slope[i];
      }
      sum += squares / space.mesh.size_of(cell);
    }
  return std::sqrt(space.communicator.sum(sum));
}

double Measurer::roughest_place(const Field &u) const {
  double roughest = -1;
  double place = 0;
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    double roughness = 0;
    for (int mode = 0; mode < space.modes.count; ++mode) {
      const CellVector values = space.on_cell(u, cell, mode);
      roughness += square(values[space.shapes - 1]) +
                   (space.shapes > 3 ? square(values[space.shapes - 2]) : 0.0);
    }
    if (roughness > roughest) {
      roughest = roughness;
      place = space.mesh.point(cell, 0.5);
    }
  }
  return space.communicator.max(space.communicator.max(roughest) == roughest ? place : -HUGE_VAL);
}

} // namespace ostrovsky::internal
