#pragma once

#include <vector>

namespace ostrovsky::internal {

/// On (0, 1).
struct GaussRule {
  explicit GaussRule(int size);
  std::vector<double> points, weights;
};

/// The polynomial through values at fixed points.
class Lagrange {
public:
  explicit Lagrange(std::vector<double> given);

  double operator()(const double *values, double at) const;
  /// The coefficient of the highest power.
  double leading(const double *values) const;

  const std::vector<double> points;

private:
  std::vector<double> weights;
};

} // namespace ostrovsky::internal
