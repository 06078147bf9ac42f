#include "space/nodes.h"

#include "base/require.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

std::vector<double> mesh_nodes(const Domain &domain) {
  if (domain.cell_size.is_constant())
    return equal_cells(domain, domain.cells).nodes;
  std::vector<double> nodes(domain.cells + 1, domain.right);

  // Each cell gets an equal part of ∫dx / size.
  const int samples = std::max(1 << 16, 4 * domain.cells);
  const double spacing = domain.length() / samples;
  std::vector<double> integral(samples + 1, 0.0);
  for (int i = 0; i < samples; ++i) {
    const double x = domain.left + (i + 0.5) * spacing;
    const double size = domain.cell_size(x);
    require_for("Domain/Cell size", size > 0 && std::isfinite(size),
                "Domain/Cell size must be positive, but is {:g} at x = {:g}.", size, x);
    integral[i + 1] = integral[i] + 1 / size;
  }
  for (int node = 0, i = 0; node < domain.cells; ++node) {
    const double target = integral.back() * node / domain.cells;
    while (integral[i + 1] <= target)
      ++i;
    const double fraction = (target - integral[i]) / (integral[i + 1] - integral[i]);
    nodes[node] = domain.left + (i + fraction) * spacing;
  }
  return nodes;
}

Grid equal_cells(const Domain &domain, int cells) {
  Grid grid{std::vector<double>(cells + 1, domain.right),
            std::vector<double>(cells, domain.length() / cells),
            {}};
  for (int i = 0; i < cells; ++i)
    grid.nodes[i] = domain.left + domain.length() * i / cells;
  return grid;
}

Grid grid_through(std::vector<double> nodes) {
  std::vector<double> sizes(nodes.size() - 1);
  std::transform(nodes.begin() + 1, nodes.end(), nodes.begin(), sizes.begin(), std::minus<>());
  return {std::move(nodes), std::move(sizes), {}};
}

Grid grid_of(const Domain &domain) {
  return domain.cell_size.is_constant() ? equal_cells(domain, domain.cells)
                                        : grid_through(mesh_nodes(domain));
}

double smallest_cell(const Domain &domain) {
  double smallest = domain.length() / domain.cells;
  if (!domain.cell_size.is_constant()) {
    const std::vector<double> nodes = mesh_nodes(domain);
    for (int i = 0; i < domain.cells; ++i)
      smallest = std::min(smallest, nodes[i + 1] - nodes[i]);
  }
  return smallest;
}

} // namespace ostrovsky::internal
