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

Space::Space(const Domain &domain, Grid grid, const Communicator &communicator)
    : domain(domain), communicator(communicator), kernel(kernels::for_this_cpu()),
      mesh(std::move(grid), domain.degree, domain.periodic(), communicator),
      layout(mesh.cells(), kernel.lanes), shapes(domain.degree + 1),
      cell_sizes(sizes_by_batch(mesh, layout)), fine_quadrature(shapes, shapes + 5) {
  // Making the DoFs is collective, and a program may ask for those of a fixed mesh on one rank
  // alone.
  if (!domain.automatic_cells && communicator.size() > 1)
    mesh.cell_dofs();
}

CellVector Space::on_cell(const Field &field, int cell) const {
  CellVector values{};
  layout.read(field.data(), cell, shapes, values.data());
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

Field Space::project(const SpaceFunction &function, const char *name) const {
  Field field = zero_field();
  communicator.together([&] {
    for (int cell = 0; function && cell < mesh.cells(); ++cell) {
      Interruption::allow();
      CellVector coefficients{};
      for (int q = 0; q < fine_quadrature.size(); ++q) {
        const double x = mesh.point(cell, fine_quadrature.points[q]);
        const double value = function(x);
        require(std::isfinite(value), "{} is not finite at x = {:g}.", name, x);
        for (int i = 0; i < shapes; ++i)
          coefficients[i] += value * fine_quadrature.weighted_values[q * shapes + i];
      }
      layout.write(field.data(), cell, shapes, coefficients.data());
    }
  });
  return field;
}

double Space::mean(const Field &field) const {
  long double integral = 0;
  for (int cell = 0; cell < mesh.cells(); ++cell)
    integral += mesh.size_of(cell) * field[layout.start(cell, shapes)];
  return communicator.sum(static_cast<double>(integral)) / domain.length();
}

void Space::add_constant(Field &field, double value) const {
  for (int cell = 0; cell < mesh.cells(); ++cell)
    field[layout.start(cell, shapes)] += value;
}

double Space::norm(const Field &field) const {
  return std::sqrt(communicator.sum(
      kernel.norm_squared(shapes, layout.batches, cell_sizes.data(), field.data())));
}

double Space::distance(const Field &field, const SpaceFunction &function) const {
  double integral = 0;
  communicator.together([&] {
    const std::vector<double> exact = values_of(function, points_of(fine_quadrature));
    for (int cell = 0; cell < mesh.cells(); ++cell) {
      const CellVector coefficients = on_cell(field, cell);
      for (int q = 0; q < fine_quadrature.size(); ++q) {
        const double value =
            std::inner_product(coefficients.begin(), coefficients.begin() + shapes,
                               &fine_quadrature.values[std::size_t(q) * shapes], 0.0);
        integral += mesh.size_of(cell) * fine_quadrature.weights[q] *
                    square(value - exact[std::size_t(cell) * fine_quadrature.size() + q]);
      }
    }
  });
  return std::sqrt(communicator.sum(integral));
}

std::vector<double> Space::sample(const Field &field, const std::vector<double> &points) const {
  // Snapshots come back to the same points, and a few probes in between must not displace them.
  constexpr std::size_t fewest_kept = 128, most_at_once = 1 << 16;
  std::vector<double> values(points.size());
  if (points.size() >= fewest_kept && points.size() <= most_at_once) {
    if (!last_sampler || last_sampler->points != points)
      last_sampler.emplace(*this, points);
    last_sampler->add(field.data(), values.data());
  } else {
    for (std::size_t first = 0; first < points.size(); first += most_at_once)
      Sampler(*this,
              {&points[first], points.data() + std::min(first + most_at_once, points.size())})
          .add(field.data(), &values[first]);
  }
  communicator.sum(values.data(), values.size());
  return values;
}

std::vector<double> Space::gather(const Field &field) const {
  std::vector<double> mine(std::size_t(mesh.cells()) * shapes);
  for (int cell = 0; cell < mesh.cells(); ++cell)
    layout.read(field.data(), cell, shapes, &mine[std::size_t(cell) * shapes]);
  return communicator.all_gather(mine);
}

Field Space::scatter(const std::vector<double> &coefficients) const {
  Field field = zero_field();
  for (int cell = 0; cell < mesh.cells(); ++cell)
    layout.write(field.data(), cell, shapes,
                 &coefficients[std::size_t(mesh.first_cell() + cell) * shapes]);
  return field;
}

} // namespace ostrovsky::internal
