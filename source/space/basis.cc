#include "space/basis.h"

#include <deal.II/base/quadrature_lib.h>

#include <cmath>
#include <map>

namespace ostrovsky::internal {
namespace {

/// φ_i = scale_i P_i, and  φ_{i+1} = (s φ_i − link_i φ_{i−1}) / link_{i+1}  with s = 2ξ − 1.
struct Recurrence {
  Recurrence() {
    for (int i = 0; i < max_shapes; ++i) {
      scale[i] = std::sqrt(2.0 * i + 1);
      link[i] = i == 0 ? 0 : i / std::sqrt(4.0 * i * i - 1);
      inverse_link[i] = i == 0 ? 0 : 1 / link[i];
    }
  }
  CellVector scale{}, link{}, inverse_link{};
};

const Recurrence &recurrence() {
  static const Recurrence constants;
  return constants;
}

CellVector legendre_slopes(int shapes, const CellVector &values) {
  const CellVector &scale = recurrence().scale;
  CellVector slopes{};
  for (int i = 1; i < shapes; ++i)
    for (int j = i - 1; j >= 0; j -= 2)
      slopes[i] += 2 * scale[i] * scale[j] * values[j];
  return slopes;
}

} // namespace

CellVector legendre_values(int shapes, double xi) {
  const Recurrence &r = recurrence();
  const double s = 2 * xi - 1;
  CellVector values{1.0, s * r.scale[1]};
  for (int i = 1; i + 1 < shapes; ++i)
    values[i + 1] = (s * values[i] - r.link[i] * values[i - 1]) * r.inverse_link[i + 1];
  return values;
}

double legendre_sum(const double *coefficients, int shapes, double xi) {
  const CellVector values = legendre_values(shapes, xi);
  double sum = 0;
  for (int i = 0; i < shapes; ++i)
    sum += coefficients[i] * values[i];
  return sum;
}

double missing_coefficient(const double *squares, int shapes) {
  const double last = squares[shapes - 1];
  const double previous = squares[shapes - 2];
  double decay = 1; // Of the squares, per degree.
  if (shapes >= 4 && squares[shapes - 3] + squares[shapes - 4] > 0)
    decay = std::sqrt((last + previous) / (squares[shapes - 3] + squares[shapes - 4]));
  else if (previous > 0)
    decay = last / previous;
  decay = std::min(decay, 1.0);
  return std::sqrt(decay * std::max(last, decay * previous));
}

QuadratureTable::QuadratureTable(int shapes, int min_points) : right_values(recurrence().scale) {
  const int pairs = (min_points + 1) / 2;
  // Each new mesh asks for the same few rules.
  thread_local std::map<int, dealii::QGauss<1>> rules;
  const dealii::QGauss<1> &gauss = rules.try_emplace(pairs, 2 * pairs).first->second;
  for (int pair = 0; pair < pairs; ++pair)
    for (const int index : {pairs + pair, pairs - 1 - pair}) {
      points.push_back(gauss.point(index)[0]);
      weights.push_back(gauss.weight(index));
      const CellVector phi = legendre_values(shapes, points.back());
      const CellVector phi_slope = legendre_slopes(shapes, phi);
      for (int i = 0; i < shapes; ++i) {
        values.push_back(phi[i]);
        slopes.push_back(phi_slope[i]);
        weighted_values.push_back(weights.back() * phi[i]);
        weighted_slopes.push_back(weights.back() * phi_slope[i]);
      }
    }
}

} // namespace ostrovsky::internal
