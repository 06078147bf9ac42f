#pragma once

#include <ostrovsky/problem.h>

#include <vector>

namespace ostrovsky::internal {

/// The traces of a node: û, q̂, v̂.
constexpr int traces_per_node = 3;

/// The cells of all ranks, from left to right.
struct Grid {
  int cells() const { return static_cast<int>(sizes.size()); }
  double viscosity_of(int cell) const { return viscosities.empty() ? 0 : viscosities[cell]; }
  bool operator==(const Grid &other) const {
    return nodes == other.nodes && viscosities == other.viscosities;
  }

  std::vector<double> nodes;
  /// Equal to the last bit where they are meant to be, as the differences of the nodes are not.
  std::vector<double> sizes;
  std::vector<double> viscosities; ///< That hold a shock; empty if there is none.
};

/// The fixed mesh of a domain.
Grid grid_of(const Domain &domain);
Grid equal_cells(const Domain &domain, int cells);
Grid grid_through(std::vector<double> nodes);

/// The cell boundaries from left to right, spaced in proportion to the domain's cell size.
std::vector<double> mesh_nodes(const Domain &domain);

double smallest_cell(const Domain &domain);

} // namespace ostrovsky::internal
