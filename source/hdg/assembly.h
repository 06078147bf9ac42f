#pragma once

#include "hdg/cell_coefficients.h"
#include "hdg/local_system.h"
#include "hdg/scheme.h"

namespace ostrovsky::internal {

/// Assembles these of this rank's cells, and hands them over one at a time, in any order.
void assemble(const Mesh &mesh, const CellCoefficients &coefficients, const Scheme &scheme,
              const std::vector<int> &cells,
              const std::function<void(const LocalSystem &)> &receive);

} // namespace ostrovsky::internal
