#pragma once

/// What two dimensions add: the steps on either side of a transform in y, and N on the lines.

#include "kernels/nonlinearity.h"

#include <utility>

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

template <std::size_t... Lane>
inline Vec times_i(Vec value, std::index_sequence<Lane...> /*lanes*/) {
  return Vec{value[Lane ^ 1]...} * Vec{(Lane % 2 == 0 ? -1.0 : 1.0)...};
}

inline void mix_rows(const Mixing &data) {
  const int width = data.width / lanes;
  const bool reads_modes = data.in_stride > data.out_stride;
  for (int index = 0; index < data.count; ++index) {
    const RowPair pair = data.pairs[index];
    const Vec *in[2];
    Vec *out[2];
    for (int row = 0; row < 2; ++row) {
      in[row] = vectors(data.in + pair.in[row] * data.in_stride);
      out[row] = vectors(data.out + pair.out[row] * data.out_stride);
    }
    for (int i = 0; i < width; ++i) {
      const Vec values[2] = {in[0][i], in[1][i]};
      UNROLL for (int row = 0; row < 2; ++row) {
        // The next batch follows in each row, and the rows are too many for the processor to guess.
        __builtin_prefetch(reads_modes ? in[row] + width + i : out[row] + width + i, 0, 2);
        const auto &factors = pair.factors[row];
        out[row][i] = factors[0][0] * values[0] + factors[1][0] * values[1] +
                      times_i(factors[0][1] * values[0] + factors[1][1] * values[1],
                              std::make_index_sequence<lanes>());
      }
    }
  }
}

inline void nonlinearity_on_lines(const Nonlinearity &data, int shapes, int batch, int lines,
                                  const double *u, double *result) {
  const NonlinearForm form = nonlinear_form(data, shapes);
  for (int line = 0; line < lines; ++line)
    form(data, batch, vectors(u) + line * shapes, nullptr, vectors(result) + line * (shapes + 2));
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
