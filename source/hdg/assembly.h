#pragma once

#include "hdg/cell_coefficients.h"
#include "hdg/local_system.h"
#include "hdg/scheme.h"

namespace ostrovsky::internal {

enum class Cells { first, all };

/// Assembles this rank's cells, and hands them over one at a time, in any order.
void assemble(const Mesh &mesh, const CellCoefficients &coefficients, const Scheme &scheme,
              Cells cells, const std::function<void(const LocalSystem &)> &receive);

} // namespace ostrovsky::internal
