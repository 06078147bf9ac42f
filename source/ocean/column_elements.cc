#include "ocean/column_elements.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/tria.h>

namespace ostrovsky::internal {
namespace {

using namespace dealii;

const FE_Q<1> &element() {
  static const FE_Q<1> cubic(ColumnElements::shapes - 1);
  return cubic;
}

} // namespace

ColumnElements::ColumnElements(const std::vector<double> &nodes) {
  std::vector<CellData<1>> intervals(nodes.size() - 1);
  for (unsigned int i = 0; i < intervals.size(); ++i) {
    intervals[i].vertices[0] = i;
    intervals[i].vertices[1] = i + 1;
  }
  Triangulation<1> triangulation;
  triangulation.create_triangulation({nodes.begin(), nodes.end()}, intervals, SubCellData());
  DoFHandler<1> dof_handler(triangulation);
  dof_handler.distribute_dofs(element());

  const int unnumbered = -2;
  std::vector<int> free_index(dof_handler.n_dofs(), unnumbered);
  std::vector<types::global_dof_index> indices(shapes);
  for (const auto &cell : dof_handler.active_cell_iterators()) {
    for (const unsigned int side : cell->face_indices())
      if (cell->at_boundary(side))
        free_index[cell->vertex_dof_index(side, 0)] = -1;
    cell->get_dof_indices(indices);
    Cell &entry = cells.emplace_back(Cell{cell->measure(), {}});
    for (int i = 0; i < shapes; ++i) {
      int &index = free_index[indices[i]];
      entry.dofs[i] = index = index == unnumbered ? n_dofs++ : index;
    }
  }

  const QGauss<1> quadrature(points);
  for (int q = 0; q < points; ++q) {
    places[q] = quadrature.point(q)[0];
    weights[q] = quadrature.weight(q);
    values[q] = values_at(quadrature.point(q)[0]);
    for (int i = 0; i < shapes; ++i)
      slopes[q][i] = element().shape_grad(i, quadrature.point(q))[0];
  }
}

ColumnElements::ShapeValues ColumnElements::values_at(double xi) {
  ShapeValues result{};
  for (int i = 0; i < shapes; ++i)
    result[i] = element().shape_value(i, Point<1>(xi));
  return result;
}

} // namespace ostrovsky::internal
