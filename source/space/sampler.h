#pragma once

#include "space/basis.h"

#include <vector>

namespace ostrovsky::internal {

class Space;

/// Evaluates fields at fixed points, which is far cheaper than finding their cells each time.
class Sampler {
public:
  /// Throws an InputError for a point outside the domain.
  Sampler(const Space &space, std::vector<double> places);

  /// Adds what this rank's cells give to the value at each point. On a node, each side gives half.
  void add(const double *field, double *values) const;

  const std::vector<double> points;

private:
  struct Part {
    std::size_t point, start;
  };

  const int shapes, lanes;
  std::vector<Part> parts;
  std::vector<double> weights; ///< [part][shape]
};

} // namespace ostrovsky::internal
