#pragma once

#include "space/basis.h"
#include "space/refiner.h"

#include <functional>

namespace ostrovsky::internal {

/// Judges from a field's coefficients how large its cells should be.
class Roughness {
public:
  /// The L² error that a cell may have.
  using Allowance = std::function<double(double left, double size)>;

  Roughness(int shapes, int modes);

  /// The L² norm of what a cell lacks.
  double error_of(const double *coefficients, double size) const {
    return error_of(coefficients, size, modes);
  }
  /// The same for a cell that has so many modes.
  double error_of(const double *coefficients, double size, int count) const;
  /// Of a cell in a gathered field.
  std::size_t per_cell() const { return std::size_t(shapes) * modes; }

  /// `roots` are the nodes from which the cells were halved. Neighbours are merged on trial: noise
  /// that is too small to matter would look as if it needed its cells.
  std::vector<Wish> wishes(const Grid &grid, const std::vector<double> &coefficients,
                           const std::vector<double> &roots, const Allowance &allowance) const;

private:
  struct Cell;
  Cell merged(const Cell &left, const Cell &right) const;

  int shapes, modes;
  std::array<std::vector<double>, 2> from_half; ///< [parent's shape][child's]
};

} // namespace ostrovsky::internal
