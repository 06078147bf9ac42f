#pragma once

#include "kernels/simd.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

/// Exchanges `count` complex numbers, `stride` apart, in one lane.
inline void swap_in_lane(Vec *a, Vec *b, int lane, int count, int stride) {
  for (int i = 0; i < count; ++i, a += 2 * stride, b += 2 * stride)
    for (int part = 0; part < 2; ++part) {
      const double held = a[part][lane];
      a[part][lane] = b[part][lane];
      b[part][lane] = held;
    }
}

/// The row of the largest entry of column `j` in each lane, from the diagonal to row `count`.
inline Vec find_pivots(const Vec *column, int j, int count) {
  Vec largest = Vec{} - 1;
  Vec row = {};
  for (int i = j; i < count; ++i) {
    const Vec size = column[2 * i] * column[2 * i] + column[2 * i + 1] * column[2 * i + 1];
    row = size > largest ? Vec{} + i : row;
    largest = size > largest ? size : largest;
  }
  return row;
}

/// Gauss–Jordan elimination of the cell's own unknowns, as in hdg/condensation.cc, with a complex
/// matrix in each lane and the pivots of each.
template <int Shapes>
void eliminate_cells(Vec *matrix) {
  constexpr int size = Shapes + 4;
  Vec pivots[Shapes];
  for (int j = 0; j < Shapes; ++j) {
    Vec *pivot_column = matrix + 2 * size * j;
    pivots[j] = find_pivots(pivot_column, j, Shapes);
    for (int lane = 0; lane < lanes; ++lane)
      if (const int row = pivots[j][lane] > j ? int(pivots[j][lane]) : j; row != j)
        swap_in_lane(matrix + 2 * j, matrix + 2 * row, lane, size, size);
    Vec factors[2 * size];
    for (int i = 0; i < 2 * size; ++i) {
      factors[i] = pivot_column[i];
      pivot_column[i] = Vec{};
    }
    pivot_column[2 * j] += 1;
    const Vec scale =
        1 / (factors[2 * j] * factors[2 * j] + factors[2 * j + 1] * factors[2 * j + 1]);
    const Vec inverse_real = scale * factors[2 * j];
    const Vec inverse_imaginary = -scale * factors[2 * j + 1];
    for (Vec *column = matrix; column != matrix + 2 * size * size; column += 2 * size) {
      const Vec real = column[2 * j] * inverse_real - column[2 * j + 1] * inverse_imaginary;
      const Vec imaginary = column[2 * j] * inverse_imaginary + column[2 * j + 1] * inverse_real;
      UNROLL for (int i = 0; i < size; ++i) {
        column[2 * i] = column[2 * i] - real * factors[2 * i] + imaginary * factors[2 * i + 1];
        column[2 * i + 1] =
            column[2 * i + 1] - real * factors[2 * i + 1] - imaginary * factors[2 * i];
      }
      column[2 * j] = real;
      column[2 * j + 1] = imaginary;
    }
  }
  for (int j = Shapes - 1; j >= 0; --j)
    for (int lane = 0; lane < lanes; ++lane)
      if (const int row = pivots[j][lane] > j ? int(pivots[j][lane]) : j; row != j)
        swap_in_lane(matrix + 2 * size * j, matrix + 2 * size * row, lane, size, 1);
}

inline void condense(const Condensation &data) {
  const int n = data.shapes;
  const int size = n + 4;
  Vec *matrix = vectors(data.work);
  const Vec *real = vectors(data.matrix);
  for (int i = 0; i < size * size; ++i) {
    matrix[2 * i] = data.adds_to_work ? matrix[2 * i] + real[i] : real[i];
    matrix[2 * i + 1] = data.adds_to_work ? matrix[2 * i + 1] : Vec{};
  }
  for (int j = 0; data.jacobian != nullptr && j < n + 2; ++j)
    for (int i = 0; i < n + 2; ++i)
      matrix[2 * (j * size + i)] -= vectors(data.jacobian)[j * (n + 2) + i];
  for (int j = 0; j < n; ++j)
    for (int i = data.masses != nullptr ? 0 : j; i < (data.masses != nullptr ? n : j + 1); ++i) {
      const Vec mass =
          data.masses != nullptr ? vectors(data.masses)[j * n + i] : *vectors(data.cell_sizes);
      matrix[2 * (j * size + i)] += data.shift[0] * mass;
      matrix[2 * (j * size + i) + 1] += data.shift[1] * mass;
    }

  using Eliminate = void (*)(Vec *);
  with_constant<2, max_shapes>(n, [](auto shapes) -> Eliminate { return eliminate_cells<shapes>; })(
      matrix);

  const Vec used = *vectors(data.cell_sizes) > 0 ? Vec{} + 1 : Vec{};
  Vec *forward = vectors(data.forward);
  Vec *backward = vectors(data.backward);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < 2 * n; ++i)
      forward[2 * n * j + i] = used * matrix[2 * size * j + i];
    for (int i = 0; i < 8; ++i)
      forward[2 * n * n + 8 * j + i] = -used * matrix[2 * (size * j + n) + i];
  }
  for (int j = 0; j < 4; ++j)
    for (int i = 0; i < 2 * n; ++i)
      backward[2 * n * j + i] = -used * matrix[2 * size * (n + j) + i];
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
