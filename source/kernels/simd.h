#pragma once

/// Building blocks of the kernels. The build sets OSTROVSKY_LANES and OSTROVSKY_KERNEL_SET, the
/// namespace that keeps the code of different instruction sets apart.

#include "base/assert.h"
#include "kernels/kernels.h"

#include <utility>

#define UNROLL _Pragma("GCC unroll 32")

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

constexpr int lanes = OSTROVSKY_LANES;
constexpr int max_stages = limits::stages;

using Vec = double __attribute__((vector_size(lanes * sizeof(double))));

inline bool is_aligned(const double *array) {
  return reinterpret_cast<std::size_t>(array) % sizeof(Vec) == 0;
}

inline const Vec *vectors(const double *array) {
  OSTROVSKY_ASSERT(is_aligned(array), "Arrays of vectors are aligned, as a Field is.");
  return reinterpret_cast<const Vec *>(array);
}

inline Vec *vectors(double *array) {
  OSTROVSKY_ASSERT(is_aligned(array), "Arrays of vectors are aligned, as a Field is.");
  return reinterpret_cast<Vec *>(array);
}

inline double lane_sum(Vec value) {
  double sum = 0;
  for (int lane = 0; lane < lanes; ++lane)
    sum += value[lane];
  return sum;
}

/// Calls action(std::integral_constant<int, value>) for a value known only at run time.
template <int First, int Last, typename Action>
inline auto with_constant(int value, const Action &action) {
  OSTROVSKY_ASSERT(value >= First && value <= Last, "A kernel exists for this degree and stages.");
  if constexpr (First < Last)
    if (value != First)
      return with_constant<First + 1, Last>(value, action);
  return action(std::integral_constant<int, First>());
}

/// result = start + matrix · x for complex numbers, with `Stride` rows to a column of the matrix.
/// A null `start` is zero. Rows are taken a few at a time, so that their sums stay in registers.
template <int Rows, int Columns, int Stride = Rows, typename Entry, typename Value>
inline void multiply(const Entry *matrix, const Value *x, const Value *start, Value *result) {
  constexpr int most_rows = lanes == 8 ? 8 : 6;
  constexpr int passes = (Rows + most_rows - 1) / most_rows;
  constexpr int rows = (Rows + passes - 1) / passes;
  Value real[rows];
  Value imaginary[rows];
  UNROLL for (int i = 0; i < rows; ++i) {
    real[i] = start != nullptr ? start[2 * i] : Value{};
    imaginary[i] = start != nullptr ? start[2 * i + 1] : Value{};
  }
  _Pragma("GCC unroll 4") for (int j = 0; j < Columns; ++j) {
    const Value x_real = x[2 * j];
    const Value x_imaginary = x[2 * j + 1];
    const Entry *column = matrix + 2 * Stride * j;
    UNROLL for (int i = 0; i < rows; ++i) {
      real[i] += column[2 * i] * x_real;
      imaginary[i] += column[2 * i] * x_imaginary;
      real[i] -= column[2 * i + 1] * x_imaginary;
      imaginary[i] += column[2 * i + 1] * x_real;
    }
  }
  UNROLL for (int i = 0; i < rows; ++i) {
    result[2 * i] = real[i];
    result[2 * i + 1] = imaginary[i];
  }
  if constexpr (Rows > rows)
    multiply<Rows - rows, Columns, Stride, Entry, Value>(
        matrix + 2 * rows, x, start != nullptr ? start + 2 * rows : nullptr, result + 2 * rows);
}

/// A polynomial at a point right of the middle and at its mirror image.
struct MirrorValues {
  Vec right, left;
};

/// `shapes` holds the shape functions at the right point; even shapes are symmetric.
template <int Shapes>
inline MirrorValues evaluate(const Vec *coefficients, const double *at_point) {
  Vec even = coefficients[0] * at_point[0];
  Vec odd = coefficients[1] * at_point[1];
  UNROLL for (int i = 2; i < Shapes; ++i) {
    (i % 2 == 0 ? even : odd) += coefficients[i] * at_point[i];
  }
  return {even + odd, even - odd};
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
