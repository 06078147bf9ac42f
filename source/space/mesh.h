#pragma once

#include "base/communicator.h"
#include "space/nodes.h"
#include <ostrovsky/problem.h>

#include <array>
#include <memory>

namespace dealii {
template <int dim, int spacedim>
class DoFHandler;
template <int dim, int spacedim>
class FiniteElement;
template <int dim, int spacedim>
class Triangulation;
} // namespace dealii

namespace ostrovsky::internal {

/// The triangulation and its DoFs. Each rank owns one contiguous run of cells; cell indices here
/// count from the rank's first.
class Mesh {
public:
  using NodeDofs = std::array<int, traces_per_node>;

  Mesh(Grid cells, int degree, bool periodic, const Communicator &communicator);
  ~Mesh();

  int cells() const { return n_owned; }
  int cells_of_all_ranks() const { return grid.cells(); }
  /// The global index of this rank's first cell.
  int first_cell() const { return first_owned; }
  double left_of(int cell) const { return grid.nodes[first_owned + cell]; }
  double size_of(int cell) const { return grid.sizes[first_owned + cell]; }
  double viscosity_of(int cell) const { return grid.viscosity_of(first_owned + cell); }
  double point(int cell, double xi) const { return left_of(cell) + xi * size_of(cell); }
  bool is_uniform() const { return uniform; }
  /// Of all ranks.
  const std::vector<double> &nodes() const { return grid.nodes; }

  /// These cells of this rank's, in a serial triangulation for assembly.
  std::unique_ptr<dealii::Triangulation<1, 1>> triangulate(const std::vector<int> &cells) const;

  /// FE_DGQLegendre, for u and for each of q, p and v.
  const dealii::FiniteElement<1, 1> &cell_element() const;
  /// The first call is collective.
  const dealii::DoFHandler<1, 1> &cell_dofs() const;
  /// Three FE_FaceQ, for û, q̂ and v̂.
  static const dealii::FiniteElement<1, 1> &trace_element();
  /// Numbers the traces of a serial mesh. If it is periodic, the last node repeats the first.
  std::vector<NodeDofs> node_dofs() const;

  const Grid grid;

private:
  struct DealII;

  const DealII &deal_ii() const;

  int degree;
  Communicator communicator;
  bool uniform, periodic;
  int first_owned, n_owned;
  mutable std::unique_ptr<DealII> dealii_objects; ///< Made on first use; many meshes need none.
};

} // namespace ostrovsky::internal
