#include "space/roughness.h"

#include "base/numbers.h"
#include "space/transfer.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

/// An under-resolved cell does not show by how much. It is cut by this at most, and then judged
/// anew.
constexpr double most_cut = 4;

} // namespace

struct Roughness::Cell {
  double left, size;
  std::vector<double> coefficients; ///< [mode][shape]
  double lost;                      ///< In the merges that made it, as a norm.
};

Roughness::Roughness(int shapes, int modes) : shapes(shapes), modes(modes) {
  const QuadratureTable rule(shapes, shapes);
  for (const int half : {0, 1}) {
    from_half[half].resize(std::size_t(shapes) * shapes);
    add_overlap(rule, shapes, 0, 1, 0.5 * half, 0.5, from_half[half].data());
  }
}

double Roughness::error_of(const double *coefficients, double size, int count) const {
  CellVector squares{};
  for (int mode = 0; mode < count; ++mode)
    for (int i = std::max(shapes - 4, 0); i < shapes; ++i)
      squares[i] += square(coefficients[mode * shapes + i]);
  if (shapes < 5) // The mean says nothing of the decay.
    squares[0] = squares[1];
  return missing_coefficient(squares.data(), shapes) * std::sqrt(size);
}

Roughness::Cell Roughness::merged(const Cell &left, const Cell &right) const {
  Cell parent{left.left, 2 * left.size, std::vector<double>(per_cell()), 0};
  double squares = 0;
  for (std::size_t first = 0; first < per_cell(); first += shapes) {
    const std::array<const double *, 2> children{&left.coefficients[first],
                                                 &right.coefficients[first]};
    double *whole = &parent.coefficients[first];
    for (const int half : {0, 1})
      for (int i = 0; i < shapes; ++i)
        for (int j = 0; j <= i; ++j)
          whole[i] += from_half[half][i * shapes + j] * children[half][j];
    for (const int half : {0, 1})
      for (int j = 0; j < shapes; ++j) {
        double difference = children[half][j];
        for (int i = j; i < shapes; ++i)
          difference -= 2 * from_half[half][i * shapes + j] * whole[i];
        squares += square(difference);
      }
  }
  parent.lost = std::sqrt(squares * left.size + square(left.lost) + square(right.lost));
  return parent;
}

std::vector<Wish> Roughness::wishes(const Grid &grid, const std::vector<double> &coefficients,
                                    const std::vector<double> &roots,
                                    const Allowance &allowance) const {
  const auto excess = [&](const Cell &cell) {
    return std::max(error_of(cell.coefficients.data(), cell.size), cell.lost) /
           allowance(cell.left, cell.size);
  };
  std::vector<Cell> cells;
  for (int index = 0; index < grid.cells(); ++index) {
    const double *first = &coefficients[index * per_cell()];
    const Cell &added = cells.emplace_back(
        Cell{grid.nodes[index], grid.sizes[index], {first, first + per_cell()}, 0});
    const double origin = *std::prev(std::upper_bound(roots.begin(), roots.end(), added.left));
    while (cells.size() > 1 && cells.back().size == cells.end()[-2].size &&
           std::llround((cells.back().left - origin) / cells.back().size) % 2 == 1) {
      Cell parent = merged(cells.end()[-2], cells.back());
      if (!(excess(parent) <= 1))
        break;
      cells.pop_back();
      cells.back() = std::move(parent);
    }
  }
  std::vector<Wish> result;
  result.reserve(cells.size());
  for (const Cell &cell : cells) {
    // The error falls at the full order only once it is small.
    const double over = excess(cell);
    const double factor = std::pow(over, -1 / (over > 1 ? 0.75 * shapes : shapes + 0.5));
    result.push_back(
        {cell.left, cell.left + cell.size, cell.size * std::clamp(factor, 1 / most_cut, 1.99)});
  }
  return result;
}

} // namespace ostrovsky::internal
