#pragma once

#include "kernels/simd.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

inline void apply_mass(int shapes, int batches, const double *cell_sizes, const double *masses,
                       const double *u, double *result) {
  for (std::size_t batch = 0; batch < std::size_t(batches); ++batch) {
    const Vec *in = vectors(u) + batch * shapes;
    for (int i = 0; i < shapes; ++i) {
      Vec sum = masses == nullptr ? vectors(cell_sizes)[batch] * in[i] : Vec{};
      for (int j = 0; masses != nullptr && j < shapes; ++j)
        sum += vectors(masses)[(batch * shapes + j) * shapes + i] * in[j];
      vectors(result)[batch * shapes + i] = sum;
    }
  }
}

inline void combine(std::size_t size, const double *weights, const double *const *in, int n_in,
                    double *const *out, int n_out) {
  OSTROVSKY_ASSERT(size % lanes == 0, "A field is made of whole vectors.");
  with_constant<1, max_stages + 1>(n_in, [&](auto count) {
    constexpr int inputs = count;
    for (std::size_t entry = 0; entry < size / lanes; ++entry) {
      Vec values[inputs];
      UNROLL for (int j = 0; j < inputs; ++j) {
        values[j] = vectors(in[j])[entry];
      }
      for (int i = 0; i < n_out; ++i) {
        Vec sum = {};
        UNROLL for (int j = 0; j < inputs; ++j) {
          sum += weights[i * inputs + j] * values[j];
        }
        vectors(out[i])[entry] = sum;
      }
    }
  });
}

inline double norm_squared(int shapes, int batches, const double *cell_sizes, const double *u) {
  Vec total = {};
  const Vec *values = vectors(u);
  for (int batch = 0; batch < batches; ++batch, values += shapes) {
    Vec sum = {};
    for (int i = 0; i < shapes; ++i)
      sum += values[i] * values[i];
    total += vectors(cell_sizes)[batch] * sum;
  }
  return lane_sum(total);
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
