#pragma once

#include "kernels/nonlinearity.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

/// Scratch arrays hold a cell's rows and its four ports, for each stage or shift.
constexpr int max_rows = max_shapes + 4;
using StageRows = Vec[max_stages][max_rows];
using ShiftRows = Vec[max_stages / 2][2 * max_rows];

/// result −= J (u, û), the part of N that the factorisation holds already.
inline void subtract_linearization(const Iteration &data, int batch, const Vec *u,
                                   const Vec *traces, Vec *result) {
  const int size = data.shapes + 2;
  const Vec *column = vectors(data.jacobian) + std::size_t(batch) * size * size;
  Vec ends[2] = {};
  for (int j = 0; j < size; ++j, column += size) {
    if (j < data.shapes) {
      const Vec at_right = data.nonlinearity->quadrature.right_values[j] * u[j];
      ends[0] += j % 2 == 0 ? at_right : -at_right;
      ends[1] += at_right;
    }
    const Vec value = j < data.shapes ? u[j] : (traces != nullptr ? traces : ends)[j - data.shapes];
    for (int i = 0; i < size; ++i)
      result[i] -= column[i] * value;
  }
}

/// The right-hand side of each shift's equation (see Tableau):
///
///     (shift M + L) Ũ = shift M u + T⁻¹ N(U) + forcing.
template <int Stages>
void form_right_hand_sides(const Iteration &data, int batch, const StageRows &terms,
                           ShiftRows &sides) {
  constexpr int parts = 2 * ((Stages + 1) / 2);
  const int n = data.shapes;
  const Vec *load = vectors(data.load) + std::size_t(batch) * n;
  for (int row = 0; row < n + 2; ++row) {
    const Vec mass_term = row < n ? load[row] : Vec{};
    Vec sums[parts];
    UNROLL for (int part = 0; part < parts; ++part) {
      sums[part] = data.shift_values[part] * mass_term;
    }
    UNROLL for (int stage = 0; stage < Stages; ++stage) {
      const Vec term = terms[stage][row];
      UNROLL for (int part = 0; part < parts; ++part) {
        sums[part] += data.to_shifts[part * Stages + stage] * term;
      }
    }
    UNROLL for (int part = 0; part < parts; ++part) {
      sides[part / 2][2 * row + part % 2] = sums[part];
    }
  }
  const int length = 2 * (n + 4);
  for (int shift = 0; shift < parts / 2; ++shift) {
    UNROLL for (int i = 1; i <= 4; ++i) {
      sides[shift][length - i] = Vec{};
    }
    if (data.forcing != nullptr) {
      const Vec *forcing =
          vectors(data.forcing) + (std::size_t(batch) * parts / 2 + shift) * length;
      for (int i = 0; i < length; ++i)
        sides[shift][i] += forcing[i];
    }
  }
}

template <typename Entry>
const Entry *matrices_of(const double *matrices, const Iteration &data, int batch, int per_shift) {
  constexpr bool shared = sizeof(Entry) == sizeof(double);
  return reinterpret_cast<const Entry *>(matrices) +
         (shared ? 0 : std::size_t(batch) * data.shifts * per_shift);
}

/// Solves each cell for zero traces, and puts what it then gives out on its ports.
template <int Shapes, typename Entry>
void solve_cells(const Iteration &data, int batch, ShiftRows &sides) {
  constexpr int per_shift = 2 * Shapes * (Shapes + 4);
  const auto *matrices = matrices_of<Entry>(data.forward_matrices, data, batch, per_shift);
  Vec *partial = vectors(data.partial) + std::size_t(batch) * data.shifts * 2 * Shapes;
  Vec *ports = vectors(data.ports) + std::size_t(batch) * data.shifts * 8;
  for (int shift = 0; shift < data.shifts; ++shift, matrices += per_shift) {
    Vec port_sides[8];
    UNROLL for (int i = 0; i < 8; ++i) {
      port_sides[i] = -sides[shift][2 * Shapes + i];
    }
    multiply<Shapes, Shapes, Shapes, Entry, Vec>(matrices, sides[shift], nullptr,
                                                 partial + shift * 2 * Shapes);
    multiply<4, Shapes>(matrices + 2 * Shapes * Shapes, sides[shift], port_sides,
                        ports + shift * 8);
  }
}

/// The transform leaves round-off in idle lanes, which must not grow.
inline void read_terms(const Iteration &data, int batch, int stage, Vec *result) {
  const Vec *given = vectors(data.terms[stage]) + std::size_t(batch) * (data.shapes + 2);
  const Vec used = vectors(data.cell_sizes)[batch] > 0 ? Vec{} + 1 : Vec{};
  for (int row = 0; row < data.shapes + 2; ++row)
    result[row] = used * given[row];
}

inline void forward(const Iteration &data) {
  using FormSides = void (*)(const Iteration &, int, const StageRows &, ShiftRows &);
  using SolveCells = void (*)(const Iteration &, int, ShiftRows &);
  const auto form_sides = with_constant<1, max_stages>(
      data.stages, [](auto s) -> FormSides { return form_right_hand_sides<s>; });
  const auto solve = with_constant<2, max_shapes>(data.shapes, [&](auto n) -> SolveCells {
    return data.shared_matrices ? solve_cells<n, double> : solve_cells<n, Vec>;
  });
  OSTROVSKY_ASSERT(data.shifts == (data.stages + 1) / 2, "A shift serves a pair of stages.");
  OSTROVSKY_ASSERT(data.forward_matrices != nullptr, "The cells have been factorised.");
  OSTROVSKY_ASSERT(data.jacobian == nullptr || !data.shared_matrices,
                   "Cells that are linearised about a state have matrices of their own.");
  const bool linear = data.nonlinearity == nullptr;
  const NonlinearForm form = linear ? nullptr : nonlinear_form(*data.nonlinearity, data.shapes);

  StageRows terms;
  ShiftRows sides;
  for (int stage = 0; linear && stage < data.stages; ++stage)
    for (Vec &term : terms[stage])
      term = Vec{};
  for (int batch = 0; batch < data.batches; ++batch) {
    for (int stage = 0; !linear && stage < data.stages; ++stage) {
      const Vec *u = vectors(data.stage_values[stage]) + std::size_t(batch) * data.shapes;
      const Vec *traces = data.stage_traces != nullptr && data.traces_known
                              ? vectors(data.stage_traces) + (batch * data.stages + stage) * 2
                              : nullptr;
      if (data.terms[stage] == nullptr)
        form(*data.nonlinearity, batch, u, traces, terms[stage]);
      else
        read_terms(data, batch, stage, terms[stage]);
      if (data.jacobian != nullptr)
        subtract_linearization(data, batch, u, traces, terms[stage]);
    }
    form_sides(data, batch, terms, sides);
    solve(data, batch, sides);
  }
}

template <int Shapes, typename Entry>
void add_trace_response(const Iteration &data, int batch, ShiftRows &solutions) {
  const auto *matrices = matrices_of<Entry>(data.backward_matrices, data, batch, 8 * Shapes);
  const Vec *partial = vectors(data.partial) + std::size_t(batch) * data.shifts * 2 * Shapes;
  const Vec *ports = vectors(data.ports) + std::size_t(batch) * data.shifts * 8;
  for (int shift = 0; shift < data.shifts; ++shift)
    multiply<Shapes, 4>(matrices + shift * 8 * Shapes, ports + shift * 8,
                        partial + shift * 2 * Shapes, solutions[shift]);
}

/// Turns the shifts' solutions back into stages, U = T Ũ. Adds the squares of the change and of the
/// new values to `squares`.
template <int Stages>
void update_stages(const Iteration &data, int batch, const ShiftRows &solutions, Vec *squares) {
  constexpr int parts = 2 * ((Stages + 1) / 2);
  const double kept = 1 - data.relaxation;
  Vec *stages[Stages];
  UNROLL for (int stage = 0; stage < Stages; ++stage) {
    stages[stage] = vectors(data.stage_values[stage]) + std::size_t(batch) * data.shapes;
  }
  Vec change = {};
  Vec size = {};
  for (int row = 0; row < data.shapes; ++row) {
    Vec values[Stages] = {};
    UNROLL for (int part = 0; part < parts; ++part) {
      const Vec solution = solutions[part / 2][2 * row + part % 2];
      UNROLL for (int stage = 0; stage < Stages; ++stage) {
        values[stage] += data.to_stages[stage * parts + part] * solution;
      }
    }
    Vec row_change = {};
    Vec row_size = {};
    UNROLL for (int stage = 0; stage < Stages; ++stage) {
      const Vec difference = values[stage] - stages[stage][row];
      row_change += difference * difference;
      row_size += values[stage] * values[stage];
      stages[stage][row] = kept == 0 ? values[stage] : values[stage] - kept * difference;
    }
    change += row_change;
    size += row_size;
  }
  squares[0] += vectors(data.cell_sizes)[batch] * change;
  squares[1] += vectors(data.cell_sizes)[batch] * size;
}

inline void update_stage_traces(const Iteration &data, int batch) {
  const Vec *ports = vectors(data.ports) + std::size_t(batch) * data.shifts * 8;
  Vec *traces = vectors(data.stage_traces) + std::size_t(batch) * data.stages * 2;
  const int parts = 2 * data.shifts;
  for (int i = 0; i < 2 * data.stages; ++i) {
    Vec value = {};
    for (int part = 0; part < parts; ++part)
      value += data.to_stages[i / 2 * parts + part] * ports[part / 2 * 8 + 2 * (i % 2) + part % 2];
    traces[i] = data.traces_known ? value + (1 - data.relaxation) * (traces[i] - value) : value;
  }
}

inline void backward(const Iteration &data, double *squares) {
  using AddResponse = void (*)(const Iteration &, int, ShiftRows &);
  using Update = void (*)(const Iteration &, int, const ShiftRows &, Vec *);
  const auto add_response = with_constant<2, max_shapes>(data.shapes, [&](auto n) -> AddResponse {
    return data.shared_matrices ? add_trace_response<n, double> : add_trace_response<n, Vec>;
  });
  const auto update =
      with_constant<1, max_stages>(data.stages, [](auto s) -> Update { return update_stages<s>; });

  OSTROVSKY_ASSERT(data.relaxation > 0 && data.relaxation <= 1, "The relaxation is a fraction.");
  ShiftRows solutions;
  Vec sums[2] = {};
  for (int batch = 0; batch < data.batches; ++batch) {
    add_response(data, batch, solutions);
    update(data, batch, solutions, sums);
    if (data.stage_traces != nullptr)
      update_stage_traces(data, batch);
  }
  squares[0] = lane_sum(sums[0]);
  squares[1] = lane_sum(sums[1]);
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
