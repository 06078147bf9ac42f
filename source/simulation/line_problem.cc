#include "base/statistics.h"
#include "hdg/discretization.h"
#include "simulation/discrete_problem.h"
#include "simulation/warnings.h"
#include "space/measurer.h"
#include "space/roughness.h"

#include <cfloat>

namespace ostrovsky::internal {
namespace {

/// What the meshes of one run have in common.
struct Shared {
  Shared(const Problem &problem, const Settings &settings)
      : scheme(problem, settings.stabilization), roughness(problem.domain.degree + 1) {}

  const Scheme scheme;
  const Roughness roughness;
  Measurer::Cache measures;
  Discretization::Cache matrices;
};

class LineProblem : public DiscreteProblem {
public:
  LineProblem(const Problem &problem, const Settings &settings, Grid grid,
              const Communicator &communicator, std::shared_ptr<Shared> common)
      : problem(problem), settings(settings), shared(std::move(common)),
        space(problem.domain, std::move(grid), communicator),
        measurer(space, problem, shared->scheme.orientation.integral_from_left,
                 problem.domain.automatic_cells ? &shared->measures : nullptr) {}

  std::unique_ptr<DiscreteProblem> on(Grid other) const override {
    return std::make_unique<LineProblem>(problem, settings, std::move(other), space.communicator,
                                         shared);
  }
  const Grid &grid() const override { return space.mesh.grid; }

  Field zero_field() const override { return space.zero_field(); }
  Field initial_field(const SpaceFunction &function) const override {
    return space.project(function, "The initial condition");
  }
  double mean(const Field &field) const override { return space.mean(field); }
  void add_constant(Field &field, double value) const override { space.add_constant(field, value); }
  double norm(const Field &field) const override { return space.norm(field); }
  double distance(const Field &field, const SpaceFunction &function) const override {
    return space.distance(field, function);
  }
  std::vector<double> sample(const Field &field, const std::vector<double> &points) const override {
    return space.sample(field, points);
  }

  std::vector<double> gather(const Field &field) const override { return space.gather(field); }
  Field scatter(const std::vector<double> &coefficients) const override {
    return space.scatter(coefficients);
  }
  std::size_t gathered_size() const override {
    return std::size_t(space.mesh.cells_of_all_ranks()) * space.shapes;
  }
  const Communicator &communicator() const override { return space.communicator; }
  const dealii::DoFHandler<1, 1> &dof_handler() const override { return space.mesh.cell_dofs(); }

  Diagnostics measure(const Field &u, double time) override { return measurer.measure(u, time); }
  const Field &recovered(Variable variable) const override {
    return variable == Variable::q ? measurer.slope() : measurer.antiderivative();
  }
  double curvature_norm() const override { return measurer.curvature_norm(); }
  double roughest_place(const Field &u) const override { return measurer.roughest_place(u); }
  double largest_excess(const Field &u, const std::vector<double> &allowed) const override {
    double largest = 0;
    CellVector values;
    for (int cell = 0; cell < space.mesh.cells(); ++cell) {
      space.layout.read(u.data(), cell, space.shapes, values.data());
      largest =
          std::max(largest, shared->roughness.error_of(values.data(), space.mesh.size_of(cell)) /
                                allowed[space.mesh.first_cell() + cell]);
    }
    return space.communicator.max(largest);
  }

  const SpatialOperator &assemble(const Sponge &sponge, const Warn &warn) override {
    hdg = std::make_unique<Discretization>(space, problem, settings, shared->scheme, sponge,
                                           problem.domain.automatic_cells ? &shared->matrices
                                                                          : nullptr);
    for (const std::string &message : hdg->scheme.warnings)
      warn(message, message);
    const double epsilon = hdg->coefficients.alike ? LDBL_EPSILON : DBL_EPSILON;
    if (const auto message = round_off_warning(Extent(grid().sizes).least, problem.domain.degree,
                                               hdg->scheme.beta, settings.time.end, epsilon))
      warn("round-off", *message);
    return *hdg;
  }
  std::size_t memory_size() const override { return hdg->memory_size(); }
  Memories gather_memory(const std::vector<double> &memory) const override {
    std::array<Field, 2> fields{space.zero_field(), space.zero_field()};
    const double *next = memory.data();
    for (int cell = 0; cell < space.mesh.cells(); ++cell)
      for (int part = 0; part < 2 && hdg->cell_operator(cell).memory_size() > 0;
           ++part, next += space.shapes)
        space.layout.write(fields[part].data(), cell, space.shapes, next);
    return {space.gather(fields[0]), space.gather(fields[1])};
  }
  std::vector<double> scatter_memory(const Memories &fields) const override {
    std::vector<double> memory;
    for (int cell = 0; cell < space.mesh.cells(); ++cell)
      for (int part = 0; part < 2 && hdg->cell_operator(cell).memory_size() > 0; ++part)
        std::copy_n(&fields[part][std::size_t(space.mesh.first_cell() + cell) * space.shapes],
                    space.shapes, std::back_inserter(memory));
    return memory;
  }
  void set_penalty(double value) override { hdg->set_penalty(value); }
  void set_open(int side, bool open) override { hdg->set_open(side, open); }

private:
  const Problem &problem;
  const Settings &settings;
  const std::shared_ptr<Shared> shared;
  const Space space;
  Measurer measurer;
  std::unique_ptr<Discretization> hdg;
};

} // namespace

std::unique_ptr<DiscreteProblem> discretize_line(const Problem &problem, const Settings &settings,
                                                 Grid grid, const Communicator &communicator) {
  return std::make_unique<LineProblem>(problem, settings, std::move(grid), communicator,
                                       std::make_shared<Shared>(problem, settings));
}

} // namespace ostrovsky::internal
