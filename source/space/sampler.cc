#include "space/sampler.h"

#include "base/require.h"
#include "space/space.h"

#include <algorithm>

namespace ostrovsky::internal {

Sampler::Sampler(const Space &space, std::vector<double> places)
    : points(std::move(places)), shapes(space.shapes), lanes(space.layout.lanes) {
  const Domain &domain = space.domain;
  const std::vector<double> &nodes = space.mesh.nodes();
  const int cells = space.mesh.cells_of_all_ranks();
  const double round_off = 1e-14 * std::max(std::abs(domain.left), std::abs(domain.right));
  weights.reserve(points.size() * shapes);
  for (std::size_t point = 0; point < points.size(); ++point) {
    const auto add_part = [&](int global_cell, double xi, double share) {
      const int cell = global_cell - space.mesh.first_cell();
      if (cell < 0 || cell >= space.mesh.cells())
        return;
      parts.push_back({point, space.layout.start(cell, shapes)});
      const CellVector values = legendre_values(shapes, xi);
      for (int i = 0; i < shapes; ++i)
        weights.push_back(share * values[i]);
    };
    const double x = points[point];
    require(x >= domain.left - round_off && x <= domain.right + round_off,
            "x = {:g} is outside the domain, {:g} to {:g}.", x, domain.left, domain.right);
    const auto after = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x);
    const int cell = static_cast<int>(after - nodes.begin()) - 1;
    const int node = x - nodes[cell] <= round_off ? cell : *after - x <= round_off ? cell + 1 : -1;
    if (node < 0) {
      add_part(cell, (x - nodes[cell]) / (*after - nodes[cell]), 1);
    } else if (!domain.periodic() && (node == 0 || node == cells)) {
      add_part(cell, node == 0 ? 0 : 1, 1);
    } else {
      add_part((node + cells - 1) % cells, 1, 0.5);
      add_part(node % cells, 0, 0.5);
    }
  }
}

void Sampler::add(const double *field, double *values) const {
  const double *weight = weights.data();
  for (const Part &part : parts) {
    double sum = 0;
    for (int i = 0; i < shapes; ++i)
      sum += field[part.start + std::size_t(i) * lanes] * *weight++;
    values[part.point] += sum;
  }
}

} // namespace ostrovsky::internal
