#pragma once

#include "hdg/traces/ports.h"
#include "kernels/kernels.h"

namespace ostrovsky::internal {

/// Two neighbouring runs of cells, with the node between them eliminated, are again a run with four
/// ports.
struct MergedPair {
  PortMatrix ports;
  /// What the kernels apply; see kernels::merge_entries.
  std::array<std::complex<double>, kernels::merge_entries> entries;
};

MergedPair merge(const PortMatrix &left, const PortMatrix &right, Orientation orientation);

/// For a run whose two ends are one node: the traces from its output for zero traces, [in][out].
std::array<PortValues, port::count> close_periodically(const PortMatrix &run);

} // namespace ostrovsky::internal
