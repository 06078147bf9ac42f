#pragma once

#include <array>
#include <vector>

namespace ostrovsky::internal {

/// Continuous cubic elements on a water column: deal.II's FE_Q, as plain tables.
struct ColumnElements {
  static constexpr int shapes = 4;
  static constexpr int points = 5; ///< Integrates φ′⁴ exactly.
  using ShapeValues = std::array<double, shapes>;

  struct Cell {
    double size;
    std::array<int, shapes> dofs; ///< −1 at the surface and the bottom, where modes vanish.
  };

  /// `nodes` must increase.
  explicit ColumnElements(const std::vector<double> &nodes);

  /// On the unit cell.
  static ShapeValues values_at(double xi);

  std::vector<Cell> cells;
  int n_dofs = 0;
  std::array<double, points> places{}, weights{};
  std::array<ShapeValues, points> values{}, slopes{};
};

} // namespace ostrovsky::internal
