#include "space/mesh.h"

#include "base/limits.h"
#include "base/require.h"

#include <deal.II/distributed/shared_tria.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_face.h>
#include <deal.II/fe/fe_system.h>

#include <mutex>

namespace ostrovsky::internal {
namespace {

using namespace dealii;

int first_cell_of(int rank, int ranks, int cells) {
  return static_cast<int>(std::int64_t{cells} * rank / ranks);
}

std::unique_ptr<Triangulation<1>> make_shared_triangulation(const Communicator &communicator) {
  using Shared = parallel::shared::Triangulation<1>;
  auto triangulation = std::make_unique<Shared>(communicator.handle(), Triangulation<1>::none, true,
                                                Shared::partition_custom_signal);
  triangulation->signals.create.connect([mesh = triangulation.get(), ranks = communicator.size()] {
    const int cells = static_cast<int>(mesh->n_active_cells());
    int rank = 0;
    for (const auto &cell : mesh->active_cell_iterators()) {
      while (cell->index() >= first_cell_of(rank + 1, ranks, cells))
        ++rank;
      cell->set_subdomain_id(rank);
    }
  });
  return triangulation;
}

std::unique_ptr<Triangulation<1>> make_triangulation(const std::vector<double> &nodes,
                                                     const Communicator &communicator) {
  auto triangulation = communicator.size() == 1 ? std::make_unique<Triangulation<1>>()
                                                : make_shared_triangulation(communicator);
  const std::vector<Point<1>> vertices(nodes.begin(), nodes.end());
  std::vector<CellData<1>> cells(nodes.size() - 1);
  for (unsigned int i = 0; i < cells.size(); ++i) {
    cells[i].vertices[0] = i;
    cells[i].vertices[1] = i + 1;
  }
  triangulation->create_triangulation(vertices, cells, SubCellData());
  return triangulation;
}

} // namespace

struct Mesh::DealII {
  std::unique_ptr<Triangulation<1>> triangulation;
  DoFHandler<1> cell_dofs;
};

Mesh::Mesh(Grid cells, int degree, bool periodic, const Communicator &communicator)
    : grid(std::move(cells)), degree(degree), communicator(communicator),
      uniform(std::count(grid.sizes.begin(), grid.sizes.end(), grid.sizes[0]) == grid.cells()),
      periodic(periodic),
      first_owned(first_cell_of(communicator.rank(), communicator.size(), cells_of_all_ranks())),
      n_owned(first_cell_of(communicator.rank() + 1, communicator.size(), cells_of_all_ranks()) -
              first_owned) {
  require_for("Domain/Cells", cells_of_all_ranks() >= communicator.size(),
              "Domain/Cells ({}) must be at least the number of MPI ranks ({}).",
              cells_of_all_ranks(), communicator.size());
}

Mesh::~Mesh() = default;

const Mesh::DealII &Mesh::deal_ii() const {
  if (!dealii_objects) {
    dealii_objects = std::make_unique<DealII>();
    dealii_objects->triangulation = make_triangulation(grid.nodes, communicator);
    dealii_objects->cell_dofs.reinit(*dealii_objects->triangulation);
    dealii_objects->cell_dofs.distribute_dofs(cell_element());
  }
  return *dealii_objects;
}

std::unique_ptr<Triangulation<1>> Mesh::triangulate(const std::vector<int> &cells) const {
  // Each starts at zero, so that its size is exact and its matrices do not depend on its place.
  std::vector<Point<1>> vertices;
  std::vector<CellData<1>> intervals(cells.size());
  for (unsigned int i = 0; i < cells.size(); ++i) {
    vertices.emplace_back(0.0);
    vertices.emplace_back(size_of(cells[i]));
    intervals[i].vertices[0] = 2 * i;
    intervals[i].vertices[1] = 2 * i + 1;
  }
  auto triangulation = std::make_unique<Triangulation<1>>();
  triangulation->create_triangulation(vertices, intervals, SubCellData());
  return triangulation;
}

const FiniteElement<1> &Mesh::cell_element() const {
  static std::array<std::once_flag, max_shapes> made;
  static std::array<const FiniteElement<1> *, max_shapes> elements{}; // Kept to the end.
  std::call_once(made[degree], [&] { elements[degree] = new FE_DGQLegendre<1>(degree); });
  return *elements[degree];
}

const DoFHandler<1> &Mesh::cell_dofs() const {
  return deal_ii().cell_dofs;
}

const FiniteElement<1> &Mesh::trace_element() {
  static const FESystem<1> element(FE_FaceQ<1>(0), traces_per_node);
  return element;
}

std::vector<Mesh::NodeDofs> Mesh::node_dofs() const {
  DoFHandler<1> trace_dofs(*deal_ii().triangulation);
  trace_dofs.distribute_dofs(trace_element());
  std::vector<NodeDofs> dofs(grid.nodes.size());
  for (const auto &cell : trace_dofs.active_cell_iterators())
    for (const unsigned int side : cell->face_indices())
      for (int trace = 0; trace < traces_per_node; ++trace)
        dofs[cell->active_cell_index() + side][trace] =
            static_cast<int>(cell->vertex_dof_index(side, trace));
  if (periodic)
    dofs.back() = dofs.front();
  return dofs;
}

} // namespace ostrovsky::internal
