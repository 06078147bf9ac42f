#include "space/space.h"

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

Field Space::project(const SpaceFunction &function, const char *name) const {
  Field field = zero_field();
  communicator.together([&] {
    for (int cell = 0; function && cell < mesh.cells(); ++cell) {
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
    for (int cell = 0; cell < mesh.cells(); ++cell) {
      const CellVector coefficients = on_cell(field, cell);
      for (int q = 0; q < fine_quadrature.size(); ++q) {
        const double value =
            std::inner_product(coefficients.begin(), coefficients.begin() + shapes,
                               &fine_quadrature.values[std::size_t(q) * shapes], 0.0);
        integral += mesh.size_of(cell) * fine_quadrature.weights[q] *
                    square(value - function(mesh.point(cell, fine_quadrature.points[q])));
      }
    }
  });
  return std::sqrt(communicator.sum(integral));
}

std::vector<double> Space::sample(const Field &field, const std::vector<double> &points) const {
  const std::vector<double> &nodes = mesh.nodes();
  const auto owned_value = [&](int global_cell, double xi) {
    const int cell = global_cell - mesh.first_cell();
    return cell >= 0 && cell < mesh.cells() ? legendre_sum(on_cell(field, cell).data(), shapes, xi)
                                            : 0.0;
  };
  const auto node_value = [&](int node) {
    const int cells = mesh.cells_of_all_ranks();
    if (!domain.periodic() && (node == 0 || node == cells))
      return node == 0 ? owned_value(0, 0) : owned_value(cells - 1, 1);
    return (owned_value((node + cells - 1) % cells, 1) + owned_value(node % cells, 0)) / 2;
  };
  const double round_off = 1e-14 * std::max(std::abs(domain.left), std::abs(domain.right));

  std::vector<double> values;
  values.reserve(points.size());
  for (const double x : points) {
    require(x >= domain.left - round_off && x <= domain.right + round_off,
            "x = {:g} is outside the domain, {:g} to {:g}.", x, domain.left, domain.right);
    const auto after = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x);
    const int cell = static_cast<int>(after - nodes.begin()) - 1;
    if (x - nodes[cell] <= round_off)
      values.push_back(node_value(cell));
    else if (*after - x <= round_off)
      values.push_back(node_value(cell + 1));
    else
      values.push_back(owned_value(cell, (x - nodes[cell]) / (*after - nodes[cell])));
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
