#pragma once

#include "hdg/cell_coefficients.h"
#include "hdg/local_system.h"
#include "hdg/scheme.h"

namespace ostrovsky::internal {

/// τ_pu + τ_f, and the ends of this rank's cells that go without it.
struct Penalties {
  double tau = 0;
  std::array<bool, 2> open_ends{};
  int revision = 0; ///< Counts the changes.
};

/// The matrices of this rank's cells for the linear terms of an equation in one dimension.
class LinearTerms {
public:
  /// What passes from one mesh of a run to the next.
  struct Cache {
    CellCoefficients::Cache coefficients;
    CellCache<CellOperator> operators;
  };

  /// `cache` may be null.
  LinearTerms(const Space &space, const Equation &equation, const Scheme &scheme,
              const Sponge &sponge, Cache *cache);

  const CellOperator &cell_operator(int cell) const {
    return *operators[coefficients.alike ? 0 : cell];
  }
  /// For kernels::Condensation, by batch.
  const Field &cell_matrices(const Penalties &penalties) const;

  const Scheme scheme;
  const CellCoefficients coefficients;

private:
  void assemble_new_kinds(CellCache<CellOperator> &known, bool has_constant_beta);

  const Space &space;
  std::vector<std::shared_ptr<CellOperator>> operators;
  mutable Field penalized_matrices;
  mutable int penalized_revision = -1;
};

} // namespace ostrovsky::internal
