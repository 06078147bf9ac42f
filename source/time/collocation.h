#pragma once

#include "time/spatial_operator.h"

namespace ostrovsky::internal {

/// The polynomial in time through the start of a step and its stages. Time runs from 0 to 1.
class Collocation {
public:
  Collocation(const SpatialOperator &space, const Tableau &tableau);

  /// Its values at the stages of another step, which starts at `offset` and is `length` long.
  void evaluate(const Field &start, const Stages &stages, double offset, double length,
                Stages &result) const;
  /// The state at the end of the step.
  void finish(const Field &start, const Stages &stages, Field &result) const;
  /// Its highest Legendre coefficient, which shows how fast the solution changes.
  void highest_coefficient(const Field &start, const Stages &stages, Field &result) const;

private:
  void combine(const double *weights, const Field &start, const Stages &stages, double *const *out,
               int n_out) const;

  const SpatialOperator &space;
  const Tableau &tableau;
  std::vector<double> times;
  std::vector<double> leading; ///< The leading coefficients of the Lagrange polynomials.
  std::vector<double> highest;
};

/// Σ weights[i] stages[i]
void combine_stages(const SpatialOperator &space, const std::vector<double> &weights,
                    const Stages &stages, Field &result);

} // namespace ostrovsky::internal
