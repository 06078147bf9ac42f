#pragma once

#include "base/communicator.h"
#include "base/warn.h"
#include "model/sponge.h"
#include "space/modes.h"
#include "space/nodes.h"
#include "time/spatial_operator.h"
#include <array>
#include <ostrovsky/solution.h>

namespace ostrovsky::internal {

/// A problem on one mesh: all that a simulation knows of its fields and their equation. Whatever
/// looks beyond one cell is collective. Norms and integrals are per unit of width in y.
class DiscreteProblem {
public:
  virtual ~DiscreteProblem() = default;

  /// The same problem on another mesh, not yet assembled. Cells that both have keep their matrices.
  virtual std::unique_ptr<DiscreteProblem> on(Grid other) const = 0;
  virtual const Grid &grid() const = 0;

  virtual Field zero_field() const = 0;
  virtual const Modes &modes() const = 0;
  /// An initial condition, projected; but the problem's own, if that varies in y.
  virtual Field initial_field(const SpaceFunction &function) const = 0;
  /// Along x.
  virtual double mean(const Field &field, int mode) const = 0;
  virtual void add_constant(Field &field, double value, int mode) const = 0;
  virtual double norm(const Field &field) const = 0;
  /// The squared norm of each mode.
  virtual std::vector<double> spectrum(const Field &field) const = 0;
  /// From the exact solution.
  virtual double error(const Field &u, double time) const = 0;
  /// As [line][point].
  virtual std::vector<double> sample(const Field &field,
                                     const std::vector<double> &points) const = 0;
  virtual std::vector<double> sample(const Field &field, const std::vector<double> &x,
                                     const std::vector<double> &y) const = 0;
  /// As [mode][point].
  virtual std::vector<double> sample_modes(const Field &field,
                                           const std::vector<double> &points) const = 0;

  /// The coefficients of all ranks as [cell][mode][shape], which no number of ranks or vector width
  /// affects.
  virtual std::vector<double> gather(const Field &field) const = 0;
  virtual Field scatter(const std::vector<double> &coefficients) const = 0;
  virtual std::size_t gathered_size() const = 0;
  virtual const Communicator &communicator() const = 0;
  const std::vector<double> &nodes() const { return grid().nodes; }
  virtual const dealii::DoFHandler<1, 1> &dof_handler() const = 0;

  /// `resolution` is absolute: the norm of what the cells lack.
  virtual Diagnostics measure(const Field &u, double time) = 0;
  /// q or v, and ‖u_xx‖, of the field that was measured last.
  virtual const Field &recovered(Variable variable) const = 0;
  virtual double curvature_norm() const = 0;
  virtual double roughest_place(const Field &u) const = 0;
  /// The most that a cell lacks, over what it may lack. That is given for the cells of all ranks.
  virtual double largest_excess(const Field &u, const std::vector<double> &allowed) const = 0;

  /// Discretises the equation. This comes late, because the sponge depends on the initial waves.
  /// The functions below need it.
  virtual const SpatialOperator &assemble(const Sponge &sponge, const Warn &warn) = 0;
  /// Of State::memory.
  virtual std::size_t memory_size() const = 0;
  /// The memory as gathered fields, which are zero where there is none; and back.
  using Memories = std::array<std::vector<double>, 2>;
  virtual Memories gather_memory(const std::vector<double> &memory) const = 0;
  virtual std::vector<double> scatter_memory(const Memories &fields) const = 0;
  /// τ_pu + τ_f
  virtual void set_penalty(double value) = 0;
  /// Whether a first-order equation takes no value at the left (0) or the right (1) end.
  virtual void set_open(int side, bool open) = 0;
};

/// By HDG in x, and modes in y. The problem and the settings must outlive it.
std::unique_ptr<DiscreteProblem> discretize(const Problem &problem, const Settings &settings,
                                            Grid grid, const Communicator &communicator);

} // namespace ostrovsky::internal
