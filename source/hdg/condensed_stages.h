#pragma once

#include "hdg/step_forcing.h"
#include "hdg/traces/trace_solver.h"

namespace ostrovsky::internal {

/// The stage equations of the HDG scheme. `factorize` condenses the cells and stores their matrices
/// contiguously; iterations only apply them, and allocate nothing.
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
  void condense_one_for_all(PortMatrices &port_matrices);
  void condense_by_batches(PortMatrices &port_matrices);
  /// What the memory of stretched cells adds to their matrices. Returns false if the batch has
  /// none.
  bool put_memory_terms(int batch, std::complex<double> shift, Field &work) const;
  Norms run(kernels::Iteration &data, Stages &stages, const PortValues *boundary);

  const Discretization &discretization;
  const Space &space;
  const Tableau &tableau;
  StepForcing forcing;
  std::unique_ptr<TraceSolver> trace_solver;
  double step_size = 0;
  std::vector<std::complex<double>> shifts;
  Field jacobian, forward_matrices, backward_matrices;
  Field load, partial, ports, stage_traces;
  kernels::Iteration kernel_data{};
};

} // namespace ostrovsky::internal
