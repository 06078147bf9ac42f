#pragma once

#include "space/nodes.h"

#include <memory>
#include <optional>

namespace ostrovsky::internal {

/// That the cells on an interval be no larger than `size`. Beside it they may grow with the
/// distance.
struct Wish {
  double left, right, size;
};

/// Makes meshes by halving and merging cells, with deal.II's refinement and coarsening. The result
/// depends on the wishes alone, and not on the mesh before.
class Refiner {
public:
  /// Every mesh has these nodes, among them the two ends.
  Refiner(std::vector<double> nodes, bool periodic);
  ~Refiner();

  /// Halves no cell of `least_size` or less. Empty if that takes more than `most_cells`.
  std::optional<Grid> grant(std::vector<Wish> wishes, double least_size, int most_cells);

  const std::vector<double> roots;

private:
  struct Tree;

  const bool periodic;
  std::unique_ptr<Tree> tree;
};

} // namespace ostrovsky::internal
