#pragma once

#include "hdg/condensation.h"
#include "hdg/discretization.h"

namespace ostrovsky::internal {

/// The right-hand sides that stay fixed during a step, for each shift: boundary data, the
/// source, and the memory of stretched sponges.
class StepForcing {
public:
  StepForcing(const Discretization &discretization, const Tableau &tableau);

  void set_shifts(const std::vector<std::complex<double>> &values) { shifts = values; }

  void compute(const State &state, double time, double step);
  void advance_memory(const State &state, const Stages &stages, const Field &ports, State &next);

  /// For kernels::Iteration, mode after mode; null if there is nothing but boundary data.
  const double *on_cells() const { return cell_terms.empty() ? nullptr : cell_terms.data(); }
  /// [mode][shift]
  const PortValues *on_boundary() const { return boundary_terms.data(); }

private:
  void integrate_sponge_sources();
  double stage_time(int stage, double time, double step) const;
  void compute_boundary_terms(double time, double step);
  void add_source_terms(double time, double step);
  /// Of the source on one line, into a Field. `line` is negative for a source without y.
  void integrate_source(int line, double t, double *moments) const;
  void add_moments(int cell, int mode, int stage, const CellVector &moments);
  void add_memory_terms(const State &state);
  /// What a unit value at one stage adds to a shift.
  std::complex<double> share(int shift, int stage) const;
  std::size_t start_of(int cell, int mode) const;
  void add(std::size_t cell_start, int shift, int row, std::complex<double> value);

  const Discretization &discretization;
  const Space &space;
  const Tableau &tableau;
  const QuadratureTable source_quadrature;
  std::vector<double> source_points;  ///< By cell and point.
  std::vector<double> source_weights; ///< w by cell and point; empty if β is constant.
  Field source_moments;
  std::vector<std::complex<double>> shifts;
  Field cell_terms;
  Field steady_terms; ///< Of the sponges; empty if they relax to zero.
  std::vector<PortValues> boundary_terms;
};

} // namespace ostrovsky::internal
