#pragma once

#include "hdg/factorization.h"
#include "hdg/step_forcing.h"
#include "hdg/traces/rank_chain.h"

namespace ostrovsky::internal {

/// The stage equations of the HDG scheme. `factorize` condenses the cells; iterations only apply
/// their matrices, to one mode in y after the other.
class CondensedStages : public StageSystem {
public:
  CondensedStages(const Discretization &discretization, const Tableau &tableau);

  void factorize(double step, const Field &frozen) override;
  void begin_step(const State &state, double time) override;
  Norms iterate_once(Stages &stages, double relaxation) override;
  double dissipation(const Stages &stages) const override;
  void advance_memory(const State &state, const Stages &stages, State &next) override;
  void solve_linear(const Field &start, Stages &stages) override;

private:
  /// The part of `whole` that belongs to one mode.
  kernels::Iteration of_mode(kernels::Iteration whole, int mode);
  Norms run(kernels::Iteration data, Stages &stages, const PortValues *boundary);

  const Discretization &discretization;
  const Space &space;
  const Tableau &tableau;
  StepForcing forcing;
  std::vector<Factorization> factorizations;
  std::vector<const Factorization *> by_mode;
  std::unique_ptr<RankChain> rank_chain; ///< Null on one rank.
  std::vector<PortValues> ends;          ///< Of this rank's piece, as [mode][shift].

  double step_size = 0;
  std::vector<std::complex<double>> shifts;
  const std::size_t ports_size, partial_size; ///< Of one mode.
  Field jacobian, load, partial, ports, stage_traces;
  kernels::Iteration kernel_data{};
};

} // namespace ostrovsky::internal
