#include "base/polynomial.h"

#include "base/numbers.h"

#include <numeric>

namespace ostrovsky::internal {

GaussRule::GaussRule(int size) {
  constexpr int newton_steps = 5; // From this first guess they reach round-off.
  for (int i = 0; i < size; ++i) {
    double x = -std::cos(pi * (i + 0.75) / (size + 0.5));
    double slope = 0;
    for (int step = 0; step < newton_steps; ++step) {
      const double value = std::legendre(size, x);
      slope = size * (x * value - std::legendre(size - 1, x)) / (x * x - 1);
      x -= value / slope;
    }
    points.push_back((x + 1) / 2);
    weights.push_back(1 / ((1 - x * x) * slope * slope));
  }
}

Lagrange::Lagrange(std::vector<double> given) : points(std::move(given)) {
  for (const double point : points) {
    double product = 1;
    for (const double other : points)
      product *= other == point ? 1 : point - other;
    weights.push_back(1 / product);
  }
}

double Lagrange::operator()(const double *values, double at) const {
  // After each point, `sum` is Σ w_j f_j Π_{i≠j} (x − x_i) over the points so far.
  double sum = 0;
  double product = 1;
  for (std::size_t j = 0; j < points.size(); ++j) {
    sum = sum * (at - points[j]) + weights[j] * values[j] * product;
    product *= at - points[j];
  }
  return sum;
}

double Lagrange::leading(const double *values) const {
  return std::inner_product(weights.begin(), weights.end(), values, 0.0);
}

} // namespace ostrovsky::internal
