#pragma once

/// The vectorised loops over batches of cells (see Layout), compiled once for each instruction set
/// and degree. They see plain arrays only, so no code with wide instructions leaks out of them.

#include "base/limits.h"

#include <cstddef>

namespace ostrovsky::internal::kernels {

/// The arrays of a QuadratureTable.
struct Quadrature {
  int points;
  const double *weights, *values, *slopes, *weighted_values, *weighted_slopes, *right_values;
};

/// Per point: the weight w = β̄/β times α, α₁ and d, and w itself.
constexpr int flux_coefficients = 4;

/// The nonlinear terms N of the cell rows and the two flux ports.
struct Nonlinearity {
  Quadrature quadrature;
  double alpha, cubic;
  /// [batch][point, then left and right end][coefficient]; null if `alpha` and `cubic` say it all.
  const double *coefficients;
  const double *cell_sizes;
  bool conservative;
  /// Replaces `count` values of u by the extra flux, or by its derivative. May be null.
  void (*extra_flux)(const void *context, double *values, int count, bool derivative);
  const void *context;
};

/// One iteration: `forward` forms right-hand sides and condenses them onto the ports, a trace
/// solver turns the ports' output into their input, and `backward` recovers the stages. Complex
/// numbers are stored as real and imaginary part, matrices by columns.
struct Iteration {
  int shapes, batches, stages, shifts;
  const Nonlinearity *nonlinearity; ///< Null for a linear solve.
  /// [batch][shapes + 2], in place of the nonlinearity of each stage; may be null.
  const double *terms[limits::stages];
  const double *jacobian; ///< [batch][(shapes + 2)²], the part of N in L; may be null.
  const double *shift_values, *to_shifts, *to_stages;
  bool shared_matrices;            ///< One set of scalars serves all cells.
  const double *forward_matrices;  ///< [batch][shift][shapes × shapes, then 4 × shapes]
  const double *backward_matrices; ///< [batch][shift][shapes × 4]
  const double *load;              ///< M u
  const double *forcing;           ///< [batch][shift][shapes + 4]; may be null.
  const double *cell_sizes;
  double *stage_values[limits::stages];
  double *stage_traces; ///< [batch][stage][2], û for the conservative flux; may be null.
  bool traces_known;
  double *partial; ///< [batch][shift][shapes], the solution for zero traces.
  double *ports;   ///< [batch][shift][4]
  double relaxation;
};

/// Condenses the cells of one batch for one shift, each with matrices of its own.
struct Condensation {
  int shapes;
  const double *shift;
  const double *matrix;   ///< (shapes + 4)², real, with the penalty; the identity in idle lanes.
  const double *jacobian; ///< (shapes + 2)²; may be null.
  const double *masses;   ///< shapes²; null for the cell size times the identity.
  const double *cell_sizes;
  bool adds_to_work;          ///< Whether `work` holds further terms at the start.
  double *work;               ///< (shapes + 4)², complex. At the end its last block is the ports'.
  double *forward, *backward; ///< As in Iteration.
};

/// Joins two neighbouring runs of cells by eliminating the node between them. Offsets count
/// doubles.
struct Merge {
  std::size_t left, right, matrices;
};

/// Per shift: node from residual (3 × 3), ports from node (4 × 3), node from ports (3 × 4).
constexpr int merge_entries = 33;

enum class MergeWidth { one_lane, shared_matrices, matrix_per_lane };

struct MergeList {
  const Merge *merges;
  std::size_t count;
  const double *matrices;
  MergeWidth width;
  int shifts;
  bool slope_from_left, integral_from_left;
};

/// q and v from u, given per cell the jumps to the traces and v at the left end.
struct Recovery {
  int shapes, batches;
  const double *u, *cell_sizes;
  const double *edges; ///< [batch][û − u left, û − u right, v left]
  const double *right_values;
  double *q, *v;
};

/// Per cell: û on the left and right, q̂ and v̂.
constexpr int jump_kinds = 4;

/// The jumps between one stage and its traces.
struct Jumps {
  int shapes, batches, shifts;
  const double *u, *ports;
  const double *from_shifts; ///< The stage's row of Tableau::to_stages.
  const double *weights;     ///< [batch][kind]
  const double *cell_sizes, *right_values;
  double penalty; ///< Multiplies the first two weights.
  bool slope_from_left;
};

/// Per point: c/2, α/6, α₁/12, β/2, γ/2.
constexpr int hamiltonian_coefficients = 5;

struct Integrals {
  int shapes, batches;
  Quadrature quadrature;
  const double *u, *q, *v, *cell_sizes;
  const double *coefficients; ///< [batch][point][coefficient], or one point for all.
  bool shared_coefficients;
};

struct Extreme {
  double value;
  int batch, lane, point;
};

struct IntegralValues {
  double mass, hamiltonian;
  double shape_squares[max_shapes]; ///< The L² norm squared, by shape function.
  Extreme min, max;
};

/// Two rows of an array make two rows of another, by complex factors. Neighbouring numbers in a row
/// count as a real and an imaginary part.
struct RowPair {
  int in[2], out[2];
  double factors[2][2][2]; ///< [out][in][part]
};

/// Rows of `width` numbers, a stride apart.
struct Mixing {
  const RowPair *pairs;
  int count, width;
  const double *in;
  std::size_t in_stride;
  double *out;
  std::size_t out_stride;
};

struct Table {
  const char *name;
  int lanes;
  void (*forward)(const Iteration &);
  /// Gives the squared norms of the change and of the new stages.
  void (*backward)(const Iteration &, double *squares);
  /// N for one batch. Without `traces`, û is u at the ends.
  void (*nonlinearity)(const Nonlinearity &, int shapes, int batch, const double *u,
                       const double *traces, double *result);
  void (*merge_up)(const MergeList &, double *ports);
  void (*merge_down)(const MergeList &, double *ports);
  /// `masses` is [batch][shapes × shapes], or null for the cell size times the identity.
  void (*apply_mass)(int shapes, int batches, const double *cell_sizes, const double *masses,
                     const double *u, double *result);
  void (*combine)(std::size_t size, const double *weights, const double *const *in, int n_in,
                  double *const *out, int n_out);
  double (*norm_squared)(int shapes, int batches, const double *cell_sizes, const double *u);
  /// Fills [batch][u left, u right, ∫u].
  void (*cell_ends)(const Recovery &, double *ends);
  void (*recover)(const Recovery &);
  IntegralValues (*integrate)(const Integrals &);
  /// The weighted sum of (û − u)², (q̂ − q)² and (v̂ − v)².
  double (*jump_squares)(const Jumps &);
  void (*condense)(const Condensation &);
  void (*mix_rows)(const Mixing &);
  /// N for one batch on each line: from [line][shapes] to [line][shapes + 2].
  void (*nonlinearity_on_lines)(const Nonlinearity &, int shapes, int batch, int lines,
                                const double *u, double *result);
};

/// The widest set that this CPU runs. OSTROVSKY_KERNELS = generic or avx2 asks for a narrower one.
const Table &for_this_cpu();

} // namespace ostrovsky::internal::kernels
