#pragma once

#include "base/assert.h"

#include <cstddef>

namespace ostrovsky::internal {

/// Where a rank's cells lie in memory. A batch holds one cell in each lane of a vector register.
/// Each lane runs through a contiguous stretch of the mesh, so neighbouring cells share a lane and
/// the trace solve vectorises too. Cells left over fill part of one last batch; its idle lanes
/// stay zero.
struct Layout {
  Layout(int cells, int lanes)
      : cells(cells), lanes(lanes), full_batches(cells / lanes), left_over(cells % lanes),
        batches(full_batches + (left_over > 0 ? 1 : 0)) {}

  /// Numbers in an array with `per_cell` for each cell.
  std::size_t size(int per_cell) const { return std::size_t(batches) * per_cell * lanes; }

  /// The place of a cell's first number in such an array. The next ones follow `lanes` apart.
  std::size_t start(int cell, int per_cell) const {
    OSTROVSKY_ASSERT(cell >= 0 && cell < cells, "The cell belongs to this rank.");
    const int in_full_batches = full_batches * lanes;
    const bool full = cell < in_full_batches;
    const int batch = full ? cell % full_batches : full_batches;
    const int lane = full ? cell / full_batches : cell - in_full_batches;
    return std::size_t(batch) * per_cell * lanes + lane;
  }

  int cell_at(int batch, int lane) const {
    return batch < full_batches ? lane * full_batches + batch : full_batches * lanes + lane;
  }

  /// Copies one cell's numbers out of such an array.
  void read(const double *array, int cell, int per_cell, double *values) const {
    array += start(cell, per_cell);
    for (int i = 0; i < per_cell; ++i, array += lanes)
      values[i] = *array;
  }

  void write(double *array, int cell, int per_cell, const double *values) const {
    array += start(cell, per_cell);
    for (int i = 0; i < per_cell; ++i, array += lanes)
      *array = values[i];
  }

  int cells, lanes, full_batches, left_over, batches;
};

} // namespace ostrovsky::internal
