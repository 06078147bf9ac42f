#include "space/space.h"

#include "base/array_function.h"
#include "base/interruption.h"
#include "base/numbers.h"
#include "base/require.h"

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {
namespace {

Field sizes_by_batch(const Mesh &mesh, const Layout &layout) {
  Field sizes(layout.size(1), 0.0);
  for (int cell = 0; cell < mesh.cells(); ++cell)
    sizes[layout.start(cell, 1)] = mesh.size_of(cell);
  return sizes;
}

} // namespace

kernels::Quadrature view(const QuadratureTable &table) {
  return {table.size(),
          table.weights.data(),
          table.values.data(),
          table.slopes.data(),
          table.weighted_values.data(),
          table.weighted_slopes.data(),
          table.right_values.data()};
}

Space::Space(const Domain &domain, Grid grid, const Communicator &communicator,
             std::shared_ptr<const Modes> in_y)
    : shared_modes(std::move(in_y)), modes(*shared_modes), domain(domain),
      communicator(communicator), kernel(kernels::for_this_cpu()),
      mesh(std::move(grid), domain.degree, domain.periodic(), communicator),
      layout(mesh.cells(), kernel.lanes), shapes(domain.degree + 1), mode_size(layout.size(shapes)),
      cell_sizes(sizes_by_batch(mesh, layout)), fine_quadrature(shapes, shapes + 5) {
  // Making the DoFs is collective, and a program may ask for those of a fixed mesh on one rank
  // alone.
  if (!domain.automatic_cells && communicator.size() > 1)
    mesh.cell_dofs();
}

CellVector Space::on_cell(const Field &field, int cell, int mode) const {
  CellVector values{};
  layout.read(&field[mode * mode_size], cell, shapes, values.data());
  return values;
}

std::vector<double> Space::points_of(const QuadratureTable &rule) const {
  std::vector<double> points;
  points.reserve(mesh.cells() * rule.points.size());
  for (int cell = 0; cell < mesh.cells(); ++cell)
    for (const double xi : rule.points)
      points.push_back(mesh.point(cell, xi));
  return points;
}

void Space::project_line(const std::vector<double> &x, const std::vector<double> &values,
                         const std::string &name, double *result) const {
  for (int cell = 0, point = 0; cell < mesh.cells(); ++cell) {
    Interruption::allow();
    CellVector coefficients{};
    for (int q = 0; q < fine_quadrature.size(); ++q, ++point) {
      require(std::isfinite(values[point]), "{} is not finite at x = {:g}.", name, x[point]);
      for (int i = 0; i < shapes; ++i)
        coefficients[i] += values[point] * fine_quadrature.weighted_values[q * shapes + i];
    }
    layout.write(result, cell, shapes, coefficients.data());
  }
}

Field Space::project(const SpaceFunction &function, const char *name) const {
  Field field = zero_field();
  const std::vector<double> x = points_of(fine_quadrature);
  if (function)
    communicator.together([&] { project_line(x, values_of(function, x), name, field.data()); });
  return field;
}

Field Space::project(const OnLine &function, const char *name) const {
  Field field = zero_field();
  const std::vector<double> x = points_of(fine_quadrature);
  communicator.together([&] {
    for (int line = 0; line < modes.count; ++line)
      project_line(x, function(x, line), fmt::format("{} on y = {:g}", name, modes.lines[line]),
                   &field[line * mode_size]);
  });
  modes.to_modes(field.data(), mode_size);
  return field;
}

double Space::mean(const Field &field, int mode) const {
  long double integral = 0;
  for (int cell = 0; cell < mesh.cells(); ++cell)
    integral += mesh.size_of(cell) * field[mode * mode_size + layout.start(cell, shapes)];
  return communicator.sum(static_cast<double>(integral)) / domain.length();
}

void Space::add_constant(Field &field, double value, int mode) const {
  for (int cell = 0; cell < mesh.cells(); ++cell)
    field[mode * mode_size + layout.start(cell, shapes)] += value;
}

double Space::own_squares(const Field &field, int mode) const {
  return kernel.norm_squared(shapes, layout.batches, cell_sizes.data(), &field[mode * mode_size]);
}

double Space::norm(const Field &field) const {
  double squares = 0;
  for (int mode = 0; mode < modes.count; ++mode)
    squares += own_squares(field, mode);
  return std::sqrt(communicator.sum(squares));
}

double Space::distance(Field field, const OnLine &function) const {
  modes.to_lines(field.data(), mode_size);
  const std::vector<double> x = points_of(fine_quadrature);
  double integral = 0;
  communicator.together([&] {
    for (int line = 0; line < modes.count; ++line) {
      const std::vector<double> exact = function(x, line);
      for (int cell = 0, point = 0; cell < mesh.cells(); ++cell) {
        const CellVector coefficients = on_cell(field, cell, line);
        for (int q = 0; q < fine_quadrature.size(); ++q, ++point) {
          const double value =
              std::inner_product(coefficients.begin(), coefficients.begin() + shapes,
                                 &fine_quadrature.values[std::size_t(q) * shapes], 0.0);
          integral +=
              mesh.size_of(cell) * fine_quadrature.weights[q] * square(value - exact[point]);
        }
      }
    }
  });
  return std::sqrt(communicator.sum(integral) / modes.count);
}

std::vector<double> Space::sample_modes(const Field &field,
                                        const std::vector<double> &points) const {
  // Snapshots come back to the same points, and a few probes in between must not displace them.
  constexpr std::size_t fewest_kept = 128, most_at_once = 1 << 16;
  std::vector<double> values(modes.count * points.size());
  const auto add = [&](const Sampler &sampler, std::size_t first) {
    for (int mode = 0; mode < modes.count; ++mode)
      sampler.add(&field[mode * mode_size], &values[mode * points.size() + first]);
  };
  if (points.size() >= fewest_kept && points.size() <= most_at_once) {
    if (!last_sampler || last_sampler->points != points)
      last_sampler.emplace(*this, points);
    add(*last_sampler, 0);
  } else {
    for (std::size_t first = 0; first < points.size(); first += most_at_once)
      add(Sampler(*this,
                  {&points[first], points.data() + std::min(first + most_at_once, points.size())}),
          first);
  }
  communicator.sum(values.data(), values.size());
  return values;
}

std::vector<double> Space::sample(const Field &field, const std::vector<double> &points) const {
  std::vector<double> values = sample_modes(field, points);
  modes.to_lines(values.data(), points.size());
  return values;
}

std::vector<double> Space::sample(const Field &field, const std::vector<double> &x,
                                  const std::vector<double> &y) const {
  if (modes.lines.empty())
    return sample_modes(field, x);
  require(x.size() == y.size(), "In two dimensions each x needs a y, but there are {} for {}.",
          y.size(), x.size());
  constexpr std::size_t at_once = 100;
  std::vector<double> values(x.size());
  for (std::size_t first = 0; first < x.size(); first += at_once) {
    const std::size_t count = std::min(at_once, x.size() - first);
    const std::vector<double> by_mode = sample_modes(field, {&x[first], x.data() + first + count});
    for (std::size_t i = 0; i < count; ++i) {
      const std::vector<double> weights = modes.shapes_at(y[first + i]);
      for (int mode = 0; mode < modes.count; ++mode)
        values[first + i] += weights[mode] * by_mode[mode * count + i];
    }
  }
  return values;
}

std::vector<double> Space::gather(const Field &field) const {
  std::vector<double> mine(std::size_t(mesh.cells()) * modes.count * shapes);
  for (int mode = 0; mode < modes.count; ++mode)
    for (int cell = 0; cell < mesh.cells(); ++cell)
      layout.read(&field[mode * mode_size], cell, shapes,
                  &mine[(std::size_t(cell) * modes.count + mode) * shapes]);
  if (communicator.size() == 1)
    return mine;
  return communicator.all_gather(mine);
}

Field Space::scatter(const std::vector<double> &coefficients) const {
  Field field = zero_field();
  for (int mode = 0; mode < modes.count; ++mode)
    for (int cell = 0; cell < mesh.cells(); ++cell)
      layout.write(
          &field[mode * mode_size], cell, shapes,
          &coefficients[(std::size_t(mesh.first_cell() + cell) * modes.count + mode) * shapes]);
  return field;
}

} // namespace ostrovsky::internal
