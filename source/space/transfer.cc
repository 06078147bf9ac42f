#include "space/transfer.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

namespace ostrovsky::internal {

void add_overlap(const QuadratureTable &rule, int shapes, double old_start, double old_part,
                 double new_start, double new_part, double *matrix) {
  for (int q = 0; q < rule.size(); ++q) {
    const CellVector old_values = legendre_values(shapes, old_start + old_part * rule.points[q]);
    const CellVector new_values = legendre_values(shapes, new_start + new_part * rule.points[q]);
    for (int i = 0; i < shapes; ++i)
      for (int j = 0; j < shapes; ++j)
        matrix[i * shapes + j] += new_part * rule.weights[q] * new_values[i] * old_values[j];
  }
}

Transfer::Transfer(const Grid &from, const Grid &to, int shapes, int modes)
    : shapes(shapes), modes(modes), cells(to.cells()) {
  const QuadratureTable rule(shapes, shapes);
  std::map<std::array<double, 4>, std::size_t> known;
  for (int a = 0, b = 0; a < from.cells() && b < to.cells();) {
    const double start = std::max(from.nodes[a], to.nodes[b]);
    const double end = std::min(from.nodes[a + 1], to.nodes[b + 1]);
    const bool whole_old = start == from.nodes[a] && end == from.nodes[a + 1];
    const bool whole_new = start == to.nodes[b] && end == to.nodes[b + 1];
    const double length = whole_old ? from.sizes[a] : whole_new ? to.sizes[b] : end - start;
    // A cell that came from halving lies at an exact fraction of its ancestor.
    const auto fraction = [&](double left, double size) {
      int exponent = 0;
      const bool is_halved = std::frexp(length / size, &exponent) == 0.5;
      const double place = (start - left) / length;
      return (is_halved && std::abs(place - std::round(place)) < 1e-6 ? std::round(place) : place) *
             (length / size);
    };
    const std::array key{fraction(from.nodes[a], from.sizes[a]), length / from.sizes[a],
                         fraction(to.nodes[b], to.sizes[b]), length / to.sizes[b]};
    std::size_t matrix = std::string::npos;
    if (!whole_old || !whole_new) {
      const auto [entry, is_new] = known.emplace(key, matrices.size());
      matrix = entry->second;
      if (is_new) {
        matrices.resize(matrix + std::size_t(shapes) * shapes);
        add_overlap(rule, shapes, key[0], key[1], key[2], key[3], &matrices[matrix]);
      }
    }
    pieces.push_back({a, b, matrix});
    const bool ends_new = end == to.nodes[b + 1];
    a += end == from.nodes[a + 1] ? 1 : 0;
    b += ends_new ? 1 : 0;
  }
}

std::vector<double> Transfer::operator()(const std::vector<double> &old) const {
  std::vector<double> result(std::size_t(cells) * modes * shapes);
  for (const Piece &piece : pieces)
    for (int mode = 0; mode < modes; ++mode) {
      const double *in = &old[(std::size_t(piece.from) * modes + mode) * shapes];
      double *out = &result[(std::size_t(piece.to) * modes + mode) * shapes];
      if (piece.matrix == std::string::npos)
        std::copy_n(in, shapes, out);
      else
        for (int i = 0; i < shapes; ++i)
          for (int j = 0; j < shapes; ++j)
            out[i] += matrices[piece.matrix + std::size_t(i) * shapes + j] * in[j];
    }
  return result;
}

} // namespace ostrovsky::internal
