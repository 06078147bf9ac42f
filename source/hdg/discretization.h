#pragma once

#include "hdg/harmonics.h"
#include "hdg/nonlinear_terms.h"
#include "time/spatial_operator.h"

namespace ostrovsky::internal {

/// The HDG discretisation of a problem: everything that does not depend on the step size.
class Discretization : public SpatialOperator {
public:
  using Harmonic = Harmonics::Harmonic;

  /// The harmonics pass from one mesh of a run to the next, and must outlive it.
  Discretization(const Space &space, const Problem &problem, const Settings &settings,
                 Harmonics &shared);

  std::unique_ptr<StageSystem> make_stage_system(const Tableau &tableau) const override;
  int revision() const override { return penalties.revision; }
  Field zero_field() const override { return space.zero_field(); }
  double norm(const Field &field) const override { return space.norm(field); }
  void combine(const double *weights, const double *const *in, int n_in, double *const *out,
               int n_out) const override;

  /// τ_pu + τ_f
  void set_penalty(double value);
  const Penalties &penalty() const { return penalties; }
  /// An open end has no penalty, so that a first-order equation takes no value there.
  void set_open(int side, bool open);
  /// For kernels::Jumps. Sponges count for nothing: they are meant to take energy.
  const Field &jump_weights(std::size_t harmonic) const { return weights_of_jumps[harmonic]; }

  /// The two that a harmonic is a blend of.
  const LinearTerms &low(const Harmonic &harmonic) const { return linear_terms[harmonic.low]; }
  const LinearTerms &high(const Harmonic &harmonic) const { return linear_terms[harmonic.high]; }
  const double *cell_masses() const { return masses.empty() ? nullptr : masses.data(); }
  void apply_mass(const Field &u, Field &result) const;

  /// A mode of a cell in a stretched sponge. State::memory has 2 × shapes numbers for each.
  struct Stretched {
    int cell, mode;
    const Harmonic *harmonic;
  };
  const std::vector<Stretched> &stretched() const { return with_memory; }

  const Space &space;
  const Problem &problem;
  const TraceSolverType trace_solver;
  const std::vector<Harmonic> &harmonics;

private:
  void weigh_jumps(const Sponge &sponge);

  const std::vector<LinearTerms> linear_terms;

public:
  /// These two are of the mean over y. Other modes differ in γ and in their sponges alone.
  const Scheme &scheme;
  const CellCoefficients &coefficients;
  const NonlinearTerms nonlinear_terms;

private:
  Penalties penalties;
  Field masses; ///< Empty unless β varies.
  std::vector<Field> weights_of_jumps;
  std::vector<Stretched> with_memory;
};

} // namespace ostrovsky::internal
