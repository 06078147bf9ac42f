#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// u as [y][x] on a grid, as the text of a VTU file of quadrilaterals. deal.II's writer would
/// repeat each vertex four times.
std::string plane_as_vtu(const std::vector<double> &x, const std::vector<double> &y,
                         const std::vector<double> &u);

} // namespace ostrovsky::internal
