#include "base/array_function.h"
#include "base/statistics.h"
#include "hdg/discretization.h"
#include "simulation/discrete_problem.h"
#include "simulation/warnings.h"
#include "space/measurer.h"
#include "space/roughness.h"

#include "model/transverse.h"

#include <cfloat>

namespace ostrovsky::internal {
namespace {

/// What the meshes of one run have in common.
struct Shared {
  explicit Shared(const Problem &problem)
      : modes(std::make_shared<const Modes>(problem.transverse)), signs(rotation_signs(problem)),
        roughness(problem.domain.degree + 1, modes->count) {}

  const std::shared_ptr<const Modes> modes;
  const std::vector<int> signs;
  const Roughness roughness;
  Measurer::Cache measures;
  std::optional<Harmonics> harmonics; ///< Once the sponge is known.
};

class HdgProblem : public DiscreteProblem {
public:
  HdgProblem(const Problem &problem, const Settings &settings, Grid grid,
             const Communicator &communicator, std::shared_ptr<Shared> common)
      : problem(problem), settings(settings), shared(std::move(common)),
        space(problem.domain, std::move(grid), communicator, shared->modes),
        measurer(space, problem, shared->signs,
                 problem.domain.automatic_cells ? &shared->measures : nullptr) {}

  std::unique_ptr<DiscreteProblem> on(Grid other) const override {
    return std::make_unique<HdgProblem>(problem, settings, std::move(other), space.communicator,
                                        shared);
  }
  const Grid &grid() const override { return space.mesh.grid; }

  Field zero_field() const override { return space.zero_field(); }
  const Modes &modes() const override { return space.modes; }
  Field initial_field(const SpaceFunction &function) const override {
    const char *name = "The initial condition";
    if (!problem.transverse.initial_condition)
      return space.project(function, name);
    return space.project(
        [&](const std::vector<double> &x, int line) {
          return values_of(problem.transverse.initial_condition, x, space.modes.lines[line]);
        },
        name);
  }
  double mean(const Field &field, int mode) const override { return space.mean(field, mode); }
  void add_constant(Field &field, double value, int mode) const override {
    space.add_constant(field, value, mode);
  }
  double norm(const Field &field) const override { return space.norm(field); }
  std::vector<double> spectrum(const Field &field) const override {
    std::vector<double> squares(space.modes.count);
    for (int mode = 0; mode < space.modes.count; ++mode)
      squares[mode] = space.own_squares(field, mode);
    space.communicator.sum(squares.data(), squares.size());
    return squares;
  }
  double error(const Field &u, double time) const override {
    return space.distance(u, [&](const std::vector<double> &x, int line) {
      return problem.transverse.exact_solution
                 ? values_of(problem.transverse.exact_solution, x, space.modes.lines[line], time)
                 : values_of(problem.exact_solution, x, time);
    });
  }
  std::vector<double> sample(const Field &field, const std::vector<double> &points) const override {
    return space.sample(field, points);
  }

  std::vector<double> sample(const Field &field, const std::vector<double> &x,
                             const std::vector<double> &y) const override {
    return space.sample(field, x, y);
  }
  std::vector<double> sample_modes(const Field &field,
                                   const std::vector<double> &points) const override {
    return space.sample_modes(field, points);
  }
  std::vector<double> gather(const Field &field) const override { return space.gather(field); }
  Field scatter(const std::vector<double> &coefficients) const override {
    return space.scatter(coefficients);
  }
  std::size_t gathered_size() const override {
    return std::size_t(space.mesh.cells_of_all_ranks()) * shared->roughness.per_cell();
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
    std::vector<double> values(shared->roughness.per_cell());
    for (int cell = 0; cell < space.mesh.cells(); ++cell) {
      for (int mode = 0; mode < space.modes.count; ++mode)
        space.layout.read(&u[mode * space.mode_size], cell, space.shapes,
                          &values[std::size_t(mode) * space.shapes]);
      largest =
          std::max(largest, shared->roughness.error_of(values.data(), space.mesh.size_of(cell)) /
                                allowed[space.mesh.first_cell() + cell]);
    }
    return space.communicator.max(largest);
  }

  const SpatialOperator &assemble(const Sponge &sponge, const Warn &warn) override {
    if (!shared->harmonics)
      shared->harmonics.emplace(problem, settings.stabilization, shared->signs, sponge);
    hdg = std::make_unique<Discretization>(space, problem, settings, *shared->harmonics);
    for (const std::string &message : hdg->scheme.warnings)
      warn(message, message);
    const double epsilon = hdg->coefficients.alike ? LDBL_EPSILON : DBL_EPSILON;
    if (const auto message = round_off_warning(Extent(grid().sizes).least, problem.domain.degree,
                                               hdg->scheme.beta, settings.time.end, epsilon))
      warn("round-off", *message);
    return *hdg;
  }
  std::size_t memory_size() const override { return hdg->stretched().size() * 2 * space.shapes; }
  Memories gather_memory(const std::vector<double> &memory) const override {
    std::array<Field, 2> fields{space.zero_field(), space.zero_field()};
    const double *next = memory.data();
    for (const Discretization::Stretched &entry : hdg->stretched())
      for (int part = 0; part < 2; ++part, next += space.shapes)
        space.layout.write(&fields[part][entry.mode * space.mode_size], entry.cell, space.shapes,
                           next);
    return {space.gather(fields[0]), space.gather(fields[1])};
  }
  std::vector<double> scatter_memory(const Memories &fields) const override {
    std::vector<double> memory;
    for (const Discretization::Stretched &entry : hdg->stretched())
      for (const std::vector<double> &field : fields)
        std::copy_n(&field[(space.mesh.first_cell() + entry.cell) * shared->roughness.per_cell() +
                           std::size_t(entry.mode) * space.shapes],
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

std::unique_ptr<DiscreteProblem> discretize(const Problem &problem, const Settings &settings,
                                            Grid grid, const Communicator &communicator) {
  return std::make_unique<HdgProblem>(problem, settings, std::move(grid), communicator,
                                      std::make_shared<Shared>(problem));
}

} // namespace ostrovsky::internal
