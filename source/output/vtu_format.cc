#include "output/format.h"
#include "output/plane_vtu.h"
#include "space/mesh.h"

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/lac/vector.h>
#include <deal.II/numerics/data_out.h>

#include <fmt/format.h>

#include <sstream>

namespace ostrovsky::internal {
namespace {

const std::string collection_start = "<?xml version=\"1.0\"?>\n"
                                     "<VTKFile type=\"Collection\" version=\"0.1\">\n"
                                     "  <Collection>\n";
const std::string collection_end = "  </Collection>\n</VTKFile>\n";

std::string piece_name(std::uint64_t index) {
  return fmt::format("solution_{:06}.vtu", index);
}

/// Each cell's own polynomials, jumps included. The collection is appended to, where deal.II's
/// writer would need all earlier times for every snapshot.
class VtuWriter : public SnapshotWriter {
public:
  VtuWriter(const Destination &destination, const std::string &name)
      : directory(destination.directory), resumed(destination.resumed()),
        degree(destination.problem.domain.degree), points(destination.points),
        lines(destination.output.lines),
        collection(destination.open(name, collection_start, collection_end)) {
    for (std::uint64_t stale = destination.marks.snapshots; directory.discard(piece_name(stale));)
      ++stale;
  }

  void write(const Snapshot &snapshot) override {
    const std::string name = piece_name(snapshot.index);
    if (lines.empty() && (!mesh || mesh->nodes() != snapshot.nodes))
      mesh = std::make_unique<Mesh>(grid_through(snapshot.nodes), degree, false, Communicator());
    directory.claim(name, resumed);
    directory.replace(name, lines.empty() ? piece(snapshot)
                                          : plane_as_vtu(points, lines, snapshot.samples));
    collection->append(fmt::format("    <DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n",
                                   snapshot.time, name));
    collection->flush();
  }

  std::uint64_t sync() override { return collection->sync(); }

private:
  std::string piece(const Snapshot &snapshot) const {
    std::map<std::string, dealii::Vector<double>> vectors;
    dealii::DataOut<1> data_out;
    data_out.attach_dof_handler(mesh->cell_dofs());
    for (const auto &[name, variable] :
         {std::pair{"u", Variable::u}, {"q", Variable::q}, {"v", Variable::v}}) {
      const std::vector<double> &values = snapshot.coefficients.at(variable);
      vectors[name] = dealii::Vector<double>(values.begin(), values.end());
      data_out.add_data_vector(vectors[name], name, dealii::DataOut<1>::type_dof_data);
    }
    data_out.build_patches(degree + 1);
    dealii::DataOutBase::VtkFlags flags;
    flags.print_date_and_time = false;
    data_out.set_flags(flags);
    std::ostringstream text;
    data_out.write_vtu(text);
    return text.str();
  }

  OutputDirectory &directory;
  const bool resumed;
  const int degree;
  const std::vector<double> &points, &lines;
  std::unique_ptr<Mesh> mesh; ///< A serial copy, because one rank writes all cells.
  const std::unique_ptr<GrowingFile> collection;
};

std::unique_ptr<SnapshotWriter> open(const Destination &destination, const std::string &name) {
  return std::make_unique<VtuWriter>(destination, name);
}

} // namespace

Format vtu_format() {
  return {"vtu", "solution.pvd", true, 22, open};
}

} // namespace ostrovsky::internal
