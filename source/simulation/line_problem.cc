#include "hdg/discretization.h"
#include "simulation/discrete_problem.h"
#include "simulation/warnings.h"
#include "space/measurer.h"

#include <cfloat>

namespace ostrovsky::internal {
namespace {

class LineProblem : public DiscreteProblem {
public:
  LineProblem(const Problem &problem, const Settings &settings, const Communicator &communicator)
      : problem(problem), settings(settings), space(problem.domain, communicator),
        measurer(space, problem) {}

  Field initial_field() const override {
    return space.project(problem.initial_condition, "The initial condition");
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
  const std::vector<double> &nodes() const override { return space.mesh.nodes(); }
  const dealii::DoFHandler<1, 1> &dof_handler() const override { return space.mesh.cell_dofs(); }

  Diagnostics measure(const Field &u, double time) override { return measurer.measure(u, time); }
  const Field &recovered(Variable variable) const override {
    return variable == Variable::q ? measurer.slope() : measurer.antiderivative();
  }
  double curvature_norm() const override { return measurer.curvature_norm(); }
  double roughest_place(const Field &u) const override { return measurer.roughest_place(u); }

  const SpatialOperator &assemble(const Sponge &sponge, const Warn &warn) override {
    hdg = std::make_unique<Discretization>(space, problem, settings, sponge);
    for (const std::string &message : hdg->scheme.warnings)
      warn(message, message);
    const double epsilon = hdg->coefficients.alike ? LDBL_EPSILON : DBL_EPSILON;
    if (const auto message =
            round_off_warning(problem.domain, hdg->scheme.beta, settings.time.end, epsilon))
      warn("round-off", *message);
    return *hdg;
  }
  std::size_t memory_size() const override { return hdg->memory_size(); }
  void set_penalty(double value) override { hdg->set_penalty(value); }
  void set_open(int side, bool open) override { hdg->set_open(side, open); }

private:
  const Problem &problem;
  const Settings &settings;
  const Space space;
  Measurer measurer;
  std::unique_ptr<Discretization> hdg;
};

} // namespace

std::unique_ptr<DiscreteProblem> discretize_line(const Problem &problem, const Settings &settings,
                                                 const Communicator &communicator) {
  return std::make_unique<LineProblem>(problem, settings, communicator);
}

} // namespace ostrovsky::internal
