#pragma once

#include "space/cell_cache.h"
#include "space/space.h"
#include <ostrovsky/diagnostics.h>

namespace ostrovsky::internal {

/// Computes the diagnostics, and q and v for output. Both are recovered from u, because the stage
/// values ring when extrapolated: q with central traces, v as the antiderivative.
class Measurer {
public:
  using Cache = CellCache<std::vector<double>>;

  /// `signs` are those of rotation_signs. `cache` may be null. All must outlive it.
  Measurer(const Space &space, const Problem &problem, const std::vector<int> &signs, Cache *cache);

  /// Per unit of width. `resolution` is absolute: the norm of what the cells lack.
  Diagnostics measure(const Field &u, double time);

  /// These describe the field that was measured last.
  const Field &slope() const { return q; }
  const Field &antiderivative() const { return v; }
  /// ‖u_xx‖, within the cells.
  double curvature_norm() const;

  /// The middle of the cell whose highest coefficients are largest.
  double roughest_place(const Field &u) const;

private:
  void recover(const Field &u, int mode, double antiderivative);
  /// The terms of the Hamiltonian that `table` has, and the rest of IntegralValues.
  kernels::IntegralValues integrate(const Field &u, int mode, const Field &table) const;
  kernels::IntegralValues integrate_across(const Field &u, std::array<int, 2> &extreme_lines);
  /// The table with all but these coefficients set to zero.
  Field only(std::initializer_list<int> kept) const;
  double refine_extreme(const Field &u, int line, const kernels::Extreme &extreme,
                        double direction) const;

  const Space &space;
  const Problem &problem;
  const std::vector<int> &signs;
  const QuadratureTable quadrature;
  bool shared_coefficients;
  Field coefficients;
  /// In two dimensions: the parts of that table for the lines and for the modes, and δ/2 as if it
  /// were γ/2.
  Field for_lines, for_modes, for_delta;
  Field on_lines; ///< u
  Field q, v, ends, edges;
  std::vector<std::size_t> cell_starts;
  std::vector<double> pieces; ///< By rank: u at its two ends, and its ∫u.
};

} // namespace ostrovsky::internal
