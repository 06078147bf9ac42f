#pragma once

#include "hdg/local_system.h"
#include "hdg/nonlinear_terms.h"
#include "hdg/scheme.h"
#include "time/spatial_operator.h"

namespace ostrovsky::internal {

/// The HDG discretisation of a problem: everything that does not depend on the step size.
class Discretization : public SpatialOperator {
public:
  /// What passes from one mesh of a run to the next.
  struct Cache {
    CellCoefficients::Cache coefficients;
    CellCache<CellOperator> operators;
  };

  /// `cache` may be null.
  Discretization(const Space &space, const Problem &problem, const Settings &settings,
                 const Scheme &scheme, const Sponge &sponge, Cache *cache);

  std::unique_ptr<StageSystem> make_stage_system(const Tableau &tableau) const override;
  int revision() const override { return n_revisions; }
  Field zero_field() const override { return space.zero_field(); }
  double norm(const Field &field) const override { return space.norm(field); }
  void combine(const double *weights, const double *const *in, int n_in, double *const *out,
               int n_out) const override;

  /// τ_pu + τ_f
  void set_penalty(double value);
  double penalty() const { return tau; }
  /// An open end has no penalty, so that a first-order equation takes no value there.
  void set_open(int side, bool open);
  /// For kernels::Jumps. Sponges count for nothing: they are meant to take energy.
  const Field &jump_weights() const { return weights_of_jumps; }

  const CellOperator &cell_operator(int cell) const {
    return *operators[coefficients.alike ? 0 : cell];
  }
  /// For kernels::Condensation, by batch.
  const Field &cell_matrices() const;
  const double *cell_masses() const { return masses.empty() ? nullptr : masses.data(); }
  /// Of State::memory, which lists the stretched cells in order.
  std::size_t memory_size() const;
  void apply_mass(const Field &u, Field &result) const;

  const Space &space;
  const Problem &problem;
  const TraceSolverType trace_solver;
  const Scheme scheme;
  const CellCoefficients coefficients;
  const NonlinearTerms nonlinear_terms;

private:
  void assemble_new_kinds(CellCache<CellOperator> &known);

  std::vector<std::shared_ptr<CellOperator>> operators;
  std::array<bool, 2> open_ends{};
  mutable Field penalized_matrices;
  mutable int penalized_revision = -1;
  Field masses; ///< Empty unless β varies.
  Field weights_of_jumps;
  double tau = 0;
  int n_revisions = 0;
};

} // namespace ostrovsky::internal
