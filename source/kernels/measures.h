#pragma once

#include "kernels/simd.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

inline void cell_ends(const Recovery &data, double *ends) {
  for (std::size_t batch = 0; batch < std::size_t(data.batches); ++batch) {
    const Vec *u = vectors(data.u) + batch * data.shapes;
    Vec by_parity[2] = {};
    for (int i = 0; i < data.shapes; ++i)
      by_parity[i % 2] += data.right_values[i] * u[i];
    Vec *result = vectors(ends) + 3 * batch;
    result[0] = by_parity[0] - by_parity[1];
    result[1] = by_parity[0] + by_parity[1];
    result[2] = vectors(data.cell_sizes)[batch] * u[0];
  }
}

/// By the recurrences for the derivative and the integral of a Legendre series.
inline void recover(const Recovery &data) {
  const int n = data.shapes;
  OSTROVSKY_ASSERT(n <= max_shapes, "The degree is within its limit.");
  const double *scale = data.right_values;
  double links[max_shapes]; // 1 / (2 scale_i scale_{i+1})
  for (int i = 0; i + 1 < n; ++i)
    links[i] = 0.5 / (scale[i] * scale[i + 1]);
  for (std::size_t batch = 0; batch < std::size_t(data.batches); ++batch) {
    const Vec *u = vectors(data.u) + batch * n;
    const Vec *edges = vectors(data.edges) + 3 * batch;
    Vec *q = vectors(data.q) + batch * n;
    Vec *v = vectors(data.v) + batch * n;
    const Vec size = vectors(data.cell_sizes)[batch];
    const Vec inverse_size = 1 / (size > 0 ? size : size + 1);
    Vec by_parity[2] = {edges[1] - edges[0], edges[1] + edges[0]};
    for (int i = n - 1; i >= 0; --i) {
      q[i] = scale[i] * inverse_size * by_parity[i % 2];
      by_parity[1 - i % 2] += 2 * scale[i] * u[i];
      const Vec from_below = i > 0 ? links[i - 1] * u[i - 1] : 0.5 * u[0];
      v[i] = size * (i + 1 < n ? from_below - links[i] * u[i + 1] : from_below);
    }
    v[0] += edges[2];
  }
}

/// q at an end follows from its equation in the cell: it is u_x there, plus the jumps of u times
/// Σ φ_i(end) φ_i(either end), which is n² for the same end and ±n for the other.
inline double jump_squares(const Jumps &data) {
  const int n = data.shapes;
  const double same_end = n * n;
  const double other_end = n % 2 == 1 ? n : -n;
  Vec sum = {};
  for (std::size_t batch = 0; batch < std::size_t(data.batches); ++batch) {
    const Vec *u = vectors(data.u) + batch * n;
    Vec even = {};
    Vec odd = {};
    Vec even_slope = {};
    Vec odd_slope = {};
    for (int i = 0; i < n; i += 2) {
      even += data.right_values[i] * u[i];
      even_slope += data.right_values[i] * (i * (i + 1)) * u[i];
    }
    for (int i = 1; i < n; i += 2) {
      odd += data.right_values[i] * u[i];
      odd_slope += data.right_values[i] * (i * (i + 1)) * u[i];
    }
    const Vec *ports = vectors(data.ports) + batch * data.shifts * 8;
    Vec traces[3] = {};
    for (int part = 0; part < 2 * data.shifts; ++part)
      UNROLL for (int port = 0; port < 3; ++port) {
        traces[port] += data.from_shifts[part] * ports[part / 2 * 8 + 2 * port + part % 2];
      }
    const Vec left = traces[0] - (even - odd);
    const Vec right = traces[1] - (even + odd);
    const Vec size = vectors(data.cell_sizes)[batch];
    const Vec q =
        (data.slope_from_left ? odd_slope - even_slope + other_end * right - same_end * left
                              : odd_slope + even_slope + same_end * right - other_end * left) /
        (size > 0 ? size : size + 1);
    const Vec *weights = vectors(data.weights) + jump_kinds * batch;
    // v is the antiderivative of u, but for the one degree that it lacks.
    const Vec v = size * u[n - 1] / data.right_values[n - 1];
    sum += weights[3] * v * v;
    sum += data.penalty * (weights[0] * left * left + weights[1] * right * right) +
           weights[2] * (traces[2] - q) * (traces[2] - q);
  }
  return lane_sum(sum);
}

/// The largest value in each lane, and where it was met.
struct RunningMaximum {
  static constexpr int max_points = 64;

  Vec value = Vec{} - __builtin_huge_val();
  Vec place = {};

  void offer(Vec candidate, int batch, int point) {
    place = candidate > value ? Vec{} + (double(batch) * max_points + point) : place;
    value = candidate > value ? candidate : value;
  }
  Extreme result(double sign) const {
    int lane = 0;
    for (int other = 1; other < lanes; ++other)
      lane = value[other] > value[lane] ? other : lane;
    const auto code = static_cast<long>(place[lane]);
    return {sign * value[lane], int(code / max_points), lane, int(code % max_points)};
  }
};

template <int Shapes>
IntegralValues integrate_with(const Integrals &data) {
  const Quadrature &rule = data.quadrature;
  OSTROVSKY_ASSERT(
      rule.points % 2 == 0 && rule.points <= RunningMaximum::max_points,
      "The points come in mirror pairs, and their index fits beside that of the batch.");
  const int stride = data.shared_coefficients ? 0 : hamiltonian_coefficients;
  const Vec *at = vectors(data.coefficients);
  Vec mass = {};
  Vec hamiltonian = {};
  Vec squares[Shapes] = {};
  RunningMaximum highest;
  RunningMaximum lowest;
  for (int batch = 0; batch < data.batches; ++batch) {
    const std::size_t start = std::size_t(batch) * Shapes;
    const Vec *u = vectors(data.u) + start;
    const Vec size = vectors(data.cell_sizes)[batch];
    const Vec idle = size > 0 ? Vec{} : Vec{} + __builtin_huge_val();
    mass += size * u[0];
    for (int i = 0; i < Shapes; ++i)
      squares[i] += size * u[i] * u[i];
    Vec cell_sum = {};
    const auto add = [&](int point, Vec value, Vec q, Vec v) {
      cell_sum += rule.weights[point] * (value * value * (at[0] + value * (at[1] + value * at[2])) +
                                         at[3] * q * q + at[4] * v * v);
      at += stride;
      highest.offer(value - idle, batch, point);
      lowest.offer(-value - idle, batch, point);
    };
    for (int point = 0; point < rule.points; point += 2) {
      const double *at_point = rule.values + point * Shapes;
      const MirrorValues value = evaluate<Shapes>(u, at_point);
      const MirrorValues q = evaluate<Shapes>(vectors(data.q) + start, at_point);
      const MirrorValues v = evaluate<Shapes>(vectors(data.v) + start, at_point);
      add(point, value.right, q.right, v.right);
      add(point + 1, value.left, q.left, v.left);
    }
    hamiltonian += size * cell_sum;
  }
  IntegralValues result{
      lane_sum(mass), lane_sum(hamiltonian), {}, lowest.result(-1), highest.result(1)};
  for (int i = 0; i < Shapes; ++i)
    result.shape_squares[i] = lane_sum(squares[i]);
  return result;
}

inline IntegralValues integrate(const Integrals &data) {
  return with_constant<2, max_shapes>(data.shapes, [&](auto n) { return integrate_with<n>(data); });
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
