#pragma once

#include "space/basis.h"
#include "space/nodes.h"

namespace ostrovsky::internal {

/// The L² projection from one mesh to another. It keeps the mass, and cannot raise the energy.
class Transfer {
public:
  Transfer(const Grid &from, const Grid &to, int shapes, int modes);

  /// Of coefficients as [cell][mode][shape].
  std::vector<double> operator()(const std::vector<double> &old) const;

private:
  /// Where an old and a new cell overlap.
  struct Piece {
    int from, to;
    std::size_t matrix; ///< Into `matrices`; npos if the two are the same cell.
  };

  int shapes, modes, cells;
  std::vector<Piece> pieces;
  std::vector<double> matrices;
};

/// Adds ∫ φ_i(new) φ_j(old) over a piece, as [i][j], in units of the new cell. The piece starts at
/// these fractions of the two cells, and takes these parts of them.
void add_overlap(const QuadratureTable &rule, int shapes, double old_start, double old_part,
                 double new_start, double new_part, double *matrix);

} // namespace ostrovsky::internal
