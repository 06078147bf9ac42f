#pragma once

#include <ostrovsky/problem.h>

#include <vector>

namespace ostrovsky::internal {

/// The traces of a node: û, q̂, v̂.
constexpr int traces_per_node = 3;

/// The cell boundaries from left to right, spaced in proportion to the domain's cell size.
std::vector<double> mesh_nodes(const Domain &domain);

double smallest_cell(const Domain &domain);

} // namespace ostrovsky::internal
