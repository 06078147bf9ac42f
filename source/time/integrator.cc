#include "time/integrator.h"

#include "base/numbers.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Extrapolated over more than this many of its lengths, the last step is a worse guess than rest.
constexpr double farthest_extrapolation = 4.5;

} // namespace

class Integrator::Trial : public TrialStep {
public:
  Trial(Integrator &integrator, double reference_norm)
      : self(integrator), reference_norm(reference_norm) {}

  double activity() override {
    self.collocation.highest_coefficient(self.current.u, self.stages, self.scratch);
    return relative(self.space.norm(self.scratch));
  }

  std::optional<StepError> error() override {
    // The iteration's own error must not pass for that of the step.
    const double tolerance = std::max(self.control->iteration_tolerance(step) / 3, 1e-15);
    self.solver.tighten(self.stages, tolerance);
    self.finish_step();
    if (!self.estimator)
      self.estimator = std::make_unique<ErrorEstimator>(self.space, self.tableau, self.solver);
    const auto absolute =
        self.estimator->estimate(self.current, time, step, self.stages, self.next, tolerance);
    if (!absolute)
      return std::nullopt;
    reference_norm = std::max(reference_norm, self.space.norm(self.next.u));
    return StepError{relative(absolute->whole), relative(absolute->accumulating)};
  }

private:
  double relative(double norm) const { return reference_norm > 0 ? norm / reference_norm : norm; }

  Integrator &self;
  double reference_norm;
};

Integrator::Integrator(const SpatialOperator &space, const Settings &settings,
                       const TimeScales &scales, State initial, const Warn &warn)
    : space(space), tableau(settings.time), collocation(space, tableau),
      nonlinear_tolerance(settings.solver.nonlinear_tolerance),
      solver(space, tableau, settings.solver),
      control(settings.time.step ? make_fixed_steps(*settings.time.step, warn)
                                 : make_automatic_steps(settings.time, tableau, scales, warn)),
      control_setting(settings.time.step.value_or(-settings.time.tolerance)), previous(initial),
      current(initial), next(std::move(initial)), previous_stages(tableau.stages(), current.u),
      stages(previous_stages), scratch(current.u) {}

void Integrator::plan_steps(double target) {
  if (steps_left > 0 && planned_target == target && planned_limit == control->largest_step())
    return;
  planned_target = target;
  planned_limit = control->largest_step();
  steps_left = parts_needed(target - now, planned_limit);
  // Equal spans differ by round-off, which is no reason to factorise again.
  const double exact = (target - now) / steps_left;
  if (std::abs(exact - step) * steps_left > 1e-15 * target)
    step = exact;
}

void Integrator::guess_stages() {
  if (previous_step > 0 && step < farthest_extrapolation * previous_step)
    collocation.evaluate(previous.u, previous_stages, 1, step / previous_step, stages);
  else
    std::fill(stages.begin(), stages.end(), current.u);
}

void Integrator::finish_step() {
  collocation.finish(current.u, stages, next.u);
  solver.iteration.system().advance_memory(current, stages, next);
}

void Integrator::advance(double target, double reference_norm, double resolution) {
  for (;; ++n_rejected) {
    plan_steps(target);
    guess_stages();
    Trial trial(*this, reference_norm);
    trial.time = now;
    trial.step = step;
    trial.resolution = resolution;
    trial.iteration =
        solver.solve(current, now, step, stages,
                     nonlinear_tolerance.value_or(control->iteration_tolerance(step)));
    if (!trial.iteration.converged) {
      control->retreat(now, step);
      continue;
    }
    finish_step();
    if (control->accepts(trial))
      break;
  }
  std::swap(previous, current);
  std::swap(current, next);
  std::swap(previous_stages, stages);
  previous_step = step;
  now = target - --steps_left * step;
  ++n_steps;
}

long Integrator::iterations() const {
  return earlier_iterations + solver.iteration.iterations +
         (estimator ? estimator->halves.iterations : 0);
}

long Integrator::factorizations() const {
  return solver.iteration.factorizations + (estimator ? estimator->halves.factorizations : 0);
}

void Integrator::transfer(Archive &archive) {
  archive.field("u", current.u);
  archive.pieces("memory", current.memory);
  archive.field("previous/u", previous.u);
  for (int i = 0; i < tableau.stages(); ++i)
    archive.field("previous/stage " + std::to_string(i), previous_stages[i]);
  archive.number("previous/step", previous_step);
  archive.number("time", now);
  archive.integer("steps", n_steps);
  archive.number("plan/step", step);
  archive.number("plan/steps left", steps_left);
  archive.number("plan/limit", planned_limit);
  archive.number("plan/target", planned_target);
  solver.transfer(archive);
  long all_iterations = iterations();
  archive.integer("sweeps", all_iterations);
  earlier_iterations += all_iterations - iterations();
  archive.integer("rejected steps", n_rejected);
  // Under another step or tolerance, the control starts anew.
  double stored_setting = control_setting;
  archive.number("control/setting", stored_setting);
  if (stored_setting == control_setting)
    control->transfer(archive);
}

} // namespace ostrovsky::internal
