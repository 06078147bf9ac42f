#pragma once

#include <vector>

namespace ostrovsky::internal {

/// The largest currents of an ocean run so far, as magnitudes.
struct CurrentExtremes {
  struct AtProbe {
    double surface = 0, bed = 0, vertical = 0;
  };

  double surface = 0, surface_x = 0, bed = 0, bed_x = 0; ///< Along the whole transect.
  std::vector<AtProbe> probes;
};

} // namespace ostrovsky::internal
