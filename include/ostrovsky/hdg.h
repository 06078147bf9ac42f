#pragma once

/// \file
/// The HDG discretisation in space, for programs that condense, assemble and solve it themselves.
/// doc/tutorial/step-3 does that.

#include <ostrovsky/problem.h>
#include <ostrovsky/settings.h>

#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/vector.h>

#include <map>
#include <memory>
#include <vector>

namespace dealii {
template <int dim, int spacedim>
class DoFHandler;
}

namespace ostrovsky {

/// The equations of one cell for its coefficients u and its six traces λ (û, q̂ and v̂ at the left
/// end, then at the right end), with q, p and v eliminated:
///
///     mass u_t + cell_cell u + cell_trace λ = 0,
///     the sum over the cells of  trace_cell u + trace_trace λ = 0.
struct CellMatrices {
  dealii::FullMatrix<double> mass;                         ///< M
  dealii::FullMatrix<double> cell_cell;                    ///< The cell's equations, by u.
  dealii::FullMatrix<double> cell_trace;                   ///< The cell's equations, by λ.
  dealii::FullMatrix<double> trace_cell;                   ///< The nodes' equations, by u.
  dealii::FullMatrix<double> trace_trace;                  ///< The nodes' equations, by λ.
  std::vector<dealii::types::global_dof_index> cell_dofs;  ///< The global numbers of u.
  std::vector<dealii::types::global_dof_index> trace_dofs; ///< The global numbers of λ.
};

/// The linear terms of a problem (c, β, γ, σ and ν), exactly as a Simulation discretises them.
/// Nonlinear terms and the source are left to the caller. It is serial.
class LinearHdg {
public:
  /// Throws an InputError unless the stabilisation is `constant` and there is no sponge.
  LinearHdg(const Problem &problem, const Stabilization &stabilization);
  ~LinearHdg();

  /// For u. The element is FE_DGQLegendre.
  const dealii::DoFHandler<1, 1> &dof_handler() const;
  /// Three for each node.
  unsigned int n_trace_dofs() const;

  /// Assembles all cells, from left to right.
  std::vector<CellMatrices> assemble() const;
  /// The traces that the boundary data fix, in place of their equations; none if periodic.
  std::map<dealii::types::global_dof_index, double> boundary_values(double time) const;
  /// The L² projection.
  dealii::Vector<double> project(const SpaceFunction &function) const;

private:
  struct Implementation;
  std::unique_ptr<const Implementation> implementation;
};

} // namespace ostrovsky
