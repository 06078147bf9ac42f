#include "base/interpolant.h"

#include <boost/math/interpolators/quintic_hermite.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace ostrovsky::internal {
namespace {

constexpr int wide_stencil = 7;
/// Data are smooth where two stencils disagree by less than this part of the local change,
constexpr double smooth_disagreement = 0.05;
/// and the polynomial swings by less than this many times the data's range.
constexpr double largest_swing = 3;

struct Derivatives {
  double first = 0, second = 0;
};

struct Samples {
  const std::vector<double> &x;
  const std::vector<double> &y;

  int size() const { return static_cast<int>(x.size()); }
  int stencil_start(int node, int width) const {
    return std::clamp(node - width / 2, 0, size() - width);
  }
  double secant(int interval) const {
    return (y[interval + 1] - y[interval]) / (x[interval + 1] - x[interval]);
  }
  double spread(int node, int width) const {
    const auto first = y.begin() + stencil_start(node, width);
    const auto [low, high] = std::minmax_element(first, first + width);
    return *high - *low;
  }
};

/// Of the polynomial through `width` points around a node, by divided differences.
Derivatives polynomial_derivatives(const Samples &data, int node, int width) {
  const int start = data.stencil_start(node, width);
  std::array<double, wide_stencil> differences{};
  std::copy_n(data.y.begin() + start, width, differences.begin());
  for (int order = 1; order < width; ++order)
    for (int i = width - 1; i >= order; --i)
      differences[i] =
          (differences[i] - differences[i - 1]) / (data.x[start + i] - data.x[start + i - order]);
  double value = 0;
  Derivatives result;
  for (int i = width - 1; i >= 0; --i) {
    const double distance = data.x[node] - data.x[start + i];
    result.second = result.second * distance + 2 * result.first;
    result.first = result.first * distance + value;
    value = value * distance + differences[i];
  }
  return result;
}

/// A slope that keeps the curve between its neighbours' values.
Derivatives monotone_derivatives(const Samples &data, int node) {
  const double before = data.secant(std::max(node - 1, 0));
  const double after = data.secant(std::min(node, data.size() - 2));
  return {before * after > 0 ? 2 * before * after / (before + after) : 0.0, 0.0};
}

Derivatives derivatives_at(const Samples &data, int node) {
  if (data.size() >= wide_stencil) {
    const Derivatives wide = polynomial_derivatives(data, node, wide_stencil);
    const Derivatives narrow = polynomial_derivatives(data, node, wide_stencil - 2);
    const double reach = std::max(data.x[node] - data.x[std::max(node - 1, 0)],
                                  data.x[std::min(node + 1, data.size() - 1)] - data.x[node]);
    const auto effect = [reach](double first, double second) {
      return (std::abs(first) + std::abs(second) * reach) * reach;
    };
    const bool smooth = effect(wide.first - narrow.first, wide.second - narrow.second) <
                        smooth_disagreement * data.spread(node, 3);
    if (smooth && effect(wide.first, wide.second) < largest_swing * data.spread(node, wide_stencil))
      return wide;
  }
  return monotone_derivatives(data, node);
}

} // namespace

std::function<double(double)> interpolate(std::vector<double> x, std::vector<double> y) {
  if (x.size() == 1)
    return [value = y[0]](double) { return value; };
  std::vector<double> first(x.size());
  std::vector<double> second(x.size());
  const Samples data{x, y};
  for (int node = 0; node < data.size(); ++node) {
    const Derivatives derivatives = derivatives_at(data, node);
    first[node] = derivatives.first;
    second[node] = derivatives.second;
  }
  const double low = x.front();
  const double high = x.back();
  const boost::math::interpolators::quintic_hermite curve(std::move(x), std::move(y),
                                                          std::move(first), std::move(second));
  return [=](double at) { return std::isnan(at) ? at : curve(std::clamp(at, low, high)); };
}

std::function<double(double)> interpolate_periodic(const std::vector<double> &x,
                                                   const std::vector<double> &y, double period) {
  const int size = static_cast<int>(x.size());
  std::vector<double> long_x;
  std::vector<double> long_y;
  for (int i = -wide_stencil; i <= size + wide_stencil; ++i) {
    const int index = (i % size + size) % size;
    const int turns = (i - index) / size;
    const double shifted = x[index] + turns * period;
    if (!long_x.empty() && shifted <= long_x.back()) // Very close points can round to one.
      continue;
    long_x.push_back(shifted);
    long_y.push_back(y[index]);
  }
  return [curve = interpolate(std::move(long_x), std::move(long_y)), start = x[0],
          period](double at) { return curve(at - period * std::floor((at - start) / period)); };
}

double linear_at(const std::vector<double> &x, const std::vector<double> &y, double at) {
  if (!(at > x.front() && at < x.back()))
    return at <= x.front() ? y.front() : y.back();
  const auto i = std::upper_bound(x.begin(), x.end(), at) - x.begin();
  return y[i - 1] + (at - x[i - 1]) / (x[i] - x[i - 1]) * (y[i] - y[i - 1]);
}

} // namespace ostrovsky::internal
