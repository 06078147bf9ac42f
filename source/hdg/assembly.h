#pragma once

#include "hdg/cell_coefficients.h"
#include "hdg/local_system.h"
#include "hdg/scheme.h"

namespace ostrovsky::internal {

/// Assembles `count` of this rank's cells from `first` on, and hands them over one at a time.
void assemble(const Mesh &mesh, const CellCoefficients &coefficients, const Scheme &scheme,
              int first, int count, const std::function<void(const LocalSystem &)> &receive);

} // namespace ostrovsky::internal
