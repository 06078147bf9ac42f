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

  /// `cache` may be null.
  Measurer(const Space &space, const Problem &problem, bool integral_from_left, Cache *cache);

  /// `resolution` is absolute: the norm of what the cells lack.
  Diagnostics measure(const Field &u, double time);

  /// These describe the field that was measured last.
  const Field &slope() const { return q; }
  const Field &antiderivative() const { return v; }
  /// ‖u_xx‖, within the cells.
  double curvature_norm() const;

  /// The middle of the cell whose highest coefficients are largest.
  double roughest_place(const Field &u) const;

private:
  void recover(const Field &u, double time);
  double refine_extreme(const Field &u, const kernels::Extreme &extreme, double direction) const;

  const Space &space;
  const TimeFunction antiderivative_datum;
  bool integral_from_left;
  const QuadratureTable quadrature;
  bool shared_coefficients;
  Field coefficients;
  Field q, v, ends, edges;
  std::vector<std::size_t> cell_starts;
  std::vector<double> pieces; ///< By rank: u at its two ends, and its ∫u.
};

} // namespace ostrovsky::internal
