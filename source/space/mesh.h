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
} // namespace dealii

namespace ostrovsky::internal {

/// The triangulation and its DoFs. Each rank owns one contiguous run of cells; cell indices here
/// count from the rank's first.
class Mesh {
public:
  using NodeDofs = std::array<int, traces_per_node>;

  /// `nodes` are those of all ranks.
  Mesh(std::vector<double> nodes, int degree, bool periodic, const Communicator &communicator);
  ~Mesh();

  int cells() const { return n_owned; }
  int cells_of_all_ranks() const { return static_cast<int>(all_nodes.size()) - 1; }
  /// The global index of this rank's first cell.
  int first_cell() const { return first_owned; }
  double left_of(int cell) const { return all_nodes[first_owned + cell]; }
  /// The same to the last bit for all cells of a uniform mesh.
  double size_of(int cell) const {
    return uniform_size > 0 ? uniform_size : left_of(cell + 1) - left_of(cell);
  }
  double point(int cell, double xi) const { return left_of(cell) + xi * size_of(cell); }
  bool is_uniform() const { return uniform_size > 0; }
  /// Of all ranks.
  const std::vector<double> &nodes() const { return all_nodes; }

  /// deal.II numbers cells by level, and we from left to right. These two translate.
  std::pair<int, int> level_and_index(int cell) const { return {0, first_owned + cell}; }
  int cell_of(unsigned int active_cell_index) const {
    return static_cast<int>(active_cell_index) - first_owned;
  }

  /// FE_DGQLegendre, for u and for each of q, p and v.
  const dealii::DoFHandler<1, 1> &cell_dofs() const;
  /// Three FE_FaceQ, for û, q̂ and v̂.
  static const dealii::FiniteElement<1, 1> &trace_element();
  /// Numbers the traces of a serial mesh. If it is periodic, the last node repeats the first.
  std::vector<NodeDofs> node_dofs() const;

private:
  struct DealII;

  std::vector<double> all_nodes;
  double uniform_size;
  bool periodic;
  int first_owned, n_owned;
  std::unique_ptr<DealII> dealii_objects;
};

} // namespace ostrovsky::internal
