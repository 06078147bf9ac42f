#include "space/mesh.h"

#include "base/require.h"

#include <deal.II/distributed/shared_tria.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_face.h>
#include <deal.II/fe/fe_system.h>

namespace ostrovsky::internal {
namespace {

using namespace dealii;

int first_cell_of(int rank, int ranks, int cells) {
  return static_cast<int>(std::int64_t{cells} * rank / ranks);
}

/// Zero unless the nodes are where mesh_nodes puts those of equal cells.
double common_size(const std::vector<double> &nodes) {
  const int cells = static_cast<int>(nodes.size()) - 1;
  const double length = nodes.back() - nodes.front();
  for (int i = 0; i < cells; ++i)
    if (nodes[i] != nodes.front() + length * i / cells)
      return 0;
  return length / cells;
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

Mesh::Mesh(std::vector<double> nodes, int degree, bool periodic, const Communicator &communicator)
    : all_nodes(std::move(nodes)), uniform_size(common_size(all_nodes)), periodic(periodic),
      first_owned(first_cell_of(communicator.rank(), communicator.size(), cells_of_all_ranks())),
      n_owned(first_cell_of(communicator.rank() + 1, communicator.size(), cells_of_all_ranks()) -
              first_owned),
      dealii_objects(std::make_unique<DealII>()) {
  require_for("Domain/Cells", cells_of_all_ranks() >= communicator.size(),
              "Domain/Cells ({}) must be at least the number of MPI ranks ({}).",
              cells_of_all_ranks(), communicator.size());
  dealii_objects->triangulation = make_triangulation(all_nodes, communicator);
  dealii_objects->cell_dofs.reinit(*dealii_objects->triangulation);
  dealii_objects->cell_dofs.distribute_dofs(FE_DGQLegendre<1>(degree));
}

Mesh::~Mesh() = default;

const DoFHandler<1> &Mesh::cell_dofs() const {
  return dealii_objects->cell_dofs;
}

const FiniteElement<1> &Mesh::trace_element() {
  static const FESystem<1> element(FE_FaceQ<1>(0), traces_per_node);
  return element;
}

std::vector<Mesh::NodeDofs> Mesh::node_dofs() const {
  DoFHandler<1> trace_dofs(*dealii_objects->triangulation);
  trace_dofs.distribute_dofs(trace_element());
  std::vector<NodeDofs> dofs(all_nodes.size());
  for (const auto &cell : trace_dofs.active_cell_iterators())
    for (const unsigned int side : cell->face_indices())
      for (int trace = 0; trace < traces_per_node; ++trace)
        dofs[cell_of(cell->active_cell_index()) + side][trace] =
            static_cast<int>(cell->vertex_dof_index(side, trace));
  if (periodic)
    dofs.back() = dofs.front();
  return dofs;
}

} // namespace ostrovsky::internal
