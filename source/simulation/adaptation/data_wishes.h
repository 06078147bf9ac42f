#pragma once

#include "model/forcing.h"
#include "space/refiner.h"

namespace ostrovsky::internal {

/// What the data ask of every mesh, whatever the waves do: nodes where they jump, and cells that
/// are small enough to see their features. How well they are resolved then shows in u.
struct DataWishes {
  DataWishes(const Problem &problem, const Forcing &forcing, double tolerance, int ranks);

  std::vector<double> roots;
  std::vector<Wish> lasting;
  std::vector<Wish> initial; ///< For the initial condition.

  struct Jump {
    double place, size; ///< From left to right.
  };
  std::vector<Jump>
      jumps; ///< Of the initial condition, also at a periodic seam, and into a shock at an end.
  double least = 0, most = 0; ///< Of the initial condition.
};

} // namespace ostrovsky::internal
