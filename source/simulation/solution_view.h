#pragma once

#include "simulation/on_mesh.h"

#include <ostrovsky/solution.h>

namespace ostrovsky::internal {

/// Shows the state of a simulation to its users. Within, all is per unit of width in y.
class SolutionView : public Solution {
public:
  /// It keeps the references, and does not look at them yet.
  SolutionView(const Problem &problem, const OnMesh &mesh) : shown_problem(problem), shown(mesh) {}

  double time() const override { return shown.integrator->time(); }
  double last_step() const override { return shown.integrator->last_step(); }
  long steps() const override { return shown.integrator->steps(); }
  const Diagnostics &diagnostics() const override { return published; }
  std::optional<double> l2_error() const override;

  std::vector<double> nodes() const override { return shown.space->nodes(); }
  std::vector<double> lines() const override { return shown.space->modes().lines; }
  const dealii::DoFHandler<1, 1> &dof_handler() const override {
    return shown.space->dof_handler();
  }
  dealii::Vector<double> vector(Variable variable) const override;

  std::vector<double> values(const std::vector<double> &points) const override {
    return shown.space->sample(u(), points);
  }
  std::vector<double> values_at(const std::vector<double> &x,
                                const std::vector<double> &y) const override {
    return shown.space->sample(u(), x, y);
  }
  std::vector<TimeFunction> course(const std::vector<double> &points, double wanted) const override;
  std::vector<TimeFunction> course_at(const std::vector<double> &x, const std::vector<double> &y,
                                      double wanted) const override;

protected:
  const Field &u() const { return shown.integrator->state().u; }
  double width() const {
    return shown_problem.transverse.exists() ? shown_problem.transverse.width : 1;
  }
  void publish(const Diagnostics &per_width);

  bool has_stepped = false; ///< On the present mesh.

private:
  std::vector<TimeFunction>
  course_of(const std::function<std::vector<double>(const Field &)> &sample, double wanted) const;

  const Problem &shown_problem;
  const OnMesh &shown;
  Diagnostics published;
};

} // namespace ostrovsky::internal
