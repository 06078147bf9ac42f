#pragma once

#include "ocean/wave_water.h"

#include <ostrovsky/problem.h>

#include <vector>

namespace ostrovsky::internal {

/// The sea along x, at rest but for its background current.
struct Transect {
  struct Station {
    double x;
    Stratification column;
  };

  /// Linear between the stations at each depth, and constant beyond them.
  Stratification column_at(double x) const;
  Current current_at(double x) const { return current ? current(x) : Current(); }

  /// Throws an InputError if there is no mode.
  WaveWater water_at(double x) const;

  /// Whether the depth is all that changes.
  bool is_one_water() const { return stations.size() == 1 && !current_varies; }

  /// Lets each cast go on below its end as the nearest deeper one does.
  void extend_shallow_casts();

  std::vector<Station> stations; ///< In order of x.
  std::function<Current(double x)> current;
  bool current_varies = false;
  Coefficient depth, latitude;
  int mode = 1;
  bool cubic_term = true;
  double source_distance = 0; ///< Before the left end; zero for plane waves.
};

} // namespace ostrovsky::internal
