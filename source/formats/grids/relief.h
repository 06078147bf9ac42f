#pragma once

#include "base/remarks.h"
#include "formats/curve.h"
#include "formats/input.h"
#include "formats/track.h"

#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Heights in metres around a track, for its picture.
struct ReliefMap {
  std::vector<double> longitudes, latitudes;
  std::vector<double> heights; ///< Row after row, from the south.
};

struct GriddedBottom {
  Curve depth;
  double cell_size;               ///< In metres.
  std::function<ReliefMap()> map; ///< Reads the file again.
};

/// The depth along the part of a track that a domain covers, from GEBCO, ETOPO or their kin. Throws
/// an InputError at land.
GriddedBottom read_relief(const Input &input, const Track &track, const Domain &domain,
                          Remarks &remarks);

} // namespace ostrovsky::internal
