#pragma once

#include <functional>
#include <vector>

namespace ostrovsky::internal {

/// A curve through points at any spacing: of sixth order where the data are smooth, and without
/// overshoot at steps, corners and gaps. It is constant beyond its ends. `x` must increase.
std::function<double(double)> interpolate(std::vector<double> x, std::vector<double> y);

/// Straight between the points, and constant beyond the ends.
double linear_at(const std::vector<double> &x, const std::vector<double> &y, double at);

/// As `interpolate`, with a period; `x` spans less than one period.
std::function<double(double)> interpolate_periodic(const std::vector<double> &x,
                                                   const std::vector<double> &y, double period);

} // namespace ostrovsky::internal
