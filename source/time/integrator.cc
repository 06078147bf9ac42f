#include "time/integrator.h"

#include "base/numbers.h"
#include "time/step_rules.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Extrapolated over more than this many of its lengths, the last step is a worse guess than rest.
constexpr double farthest_extrapolation = 4.5;

} // namespace

class Integrator::Trial : public TrialStep {
public:
  Trial(Integrator &integrator, const WaveScales &scales) : self(integrator) {
    time = self.now;
    step = self.step;
    steps_before = self.n_steps;
    waves = scales;
    forcing_scale = self.forcing.time_scale({time, time + step});
    // A corner within round-off of a snapshot was met there.
    follows_corner = time - self.forcing.last_corner(time + 1e-6 * step) < 1e-6 * step;
  }

  double activity() override {
    self.collocation.highest_coefficient(self.current.u, self.stages, self.scratch);
    const double norm = self.space.norm(self.scratch);
    if (is_newborn(norm))
      waves.norm = norm;
    return waves.norm > 0 ? norm / waves.norm : 0;
  }

  void tighten(double tolerance) override {
    self.solver.tighten(self.stages, tolerance);
    self.finish_step();
  }

  std::optional<StepError> error(double tolerance, double horizon) override {
    if (!self.estimator)
      self.estimator = std::make_unique<ErrorEstimator>(self.space, self.tableau, self.solver);
    const auto found = self.estimator->estimate({self.current, self.stages, self.next, time, step},
                                                tolerance, horizon);
    if (!found)
      return std::nullopt;
    const double size = self.space.norm(self.next.u);
    const double noise = step_rules::round_off * self.tableau.stages() * size;
    // Mesh noise is fast too, but counts as an error in space.
    const bool outrun =
        found->outrun > std::max(step_rules::notable_outrun, 3 * waves.resolution) * waves.norm;
    const StepError absolute{
        std::max({found->lasting - noise, outrun ? found->outrun - noise : 0.0, 0.0}),
        std::max(found->accumulating - noise, 0.0), std::max(found->energy - noise * size, 0.0)};
    self.measured = absolute;
    self.measured_step = step;
    const double growth = std::abs(size - self.space.norm(self.current.u));
    const double wave = std::max(is_newborn(growth) ? growth : waves.norm, noise);
    if (wave == 0)
      return absolute;
    return StepError{absolute.lasting / wave, absolute.accumulating / wave,
                     2 * absolute.energy / wave / wave};
  }

private:
  /// Whether the wave is as nothing beside a change in this step, and so is born in it. A lesser
  /// change may be that of the mean, and must not hide the wave.
  bool is_newborn(double change) const { return waves.norm < 1e-6 * change; }

  Integrator &self;
};

Integrator::Integrator(const SpatialOperator &space, const Settings &settings,
                       const TimeScales &scales, const Forcing &forcing, State initial,
                       const Warn &warn)
    : space(space), forcing(forcing), tableau(settings.time), collocation(space, tableau),
      nonlinear_tolerance(settings.solver.nonlinear_tolerance),
      solver(space, tableau, settings.solver), dense_output(space, tableau, solver),
      control(settings.time.step ? make_fixed_steps(settings, tableau, warn)
                                 : make_automatic_steps(settings.time, tableau, scales)),
      control_setting(settings.time.step.value_or(-settings.time.tolerance)), previous(initial),
      current(initial), next(std::move(initial)), previous_stages(tableau.stages(), current.u),
      stages(previous_stages), scratch(current.u) {}

void Integrator::plan_steps(double target) {
  const bool is_automatic = control_setting < 0;
  const double limit =
      is_automatic ? forcing.safe_step(now, control->largest_step()) : control->largest_step();
  if (steps_left > 0 && planned_target == target && planned_limit == limit)
    return;
  planned_target = target;
  planned_limit = limit;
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

StepReport Integrator::advance(double target, const WaveScales &waves, const Admits &admits) {
  double dissipation = 0;
  for (;; ++n_rejected) {
    plan_steps(target);
    guess_stages();
    Trial trial(*this, waves);
    trial.iteration =
        solver.solve(current, now, step, stages,
                     nonlinear_tolerance.value_or(control->iteration_tolerance(step, waves)));
    if (!trial.iteration.converged) {
      control->retreat(now, step);
      continue;
    }
    finish_step();
    dissipation = solver.iteration.system().dissipation(stages);
    if (control->accepts(trial))
      break;
  }
  if (admits && !admits(stages.back(), {step, dissipation * step, {}})) {
    ++n_rejected;
    return {};
  }
  std::swap(previous, current);
  std::swap(current, next);
  std::swap(previous_stages, stages);
  previous_step = step;
  now = target - --steps_left * step;
  ++n_steps;
  return {step, dissipation * step, error_of_step(), control->step_given_up()};
}

StepError Integrator::error_of_step() const {
  if (measured_step == 0)
    return {};
  const double scale = std::pow(step / measured_step, tableau.order + 1);
  // Stiff errors follow a lower order, so a longer step is not taken to be that much worse.
  const double growth = std::min(scale, square(square(step / measured_step)));
  return {measured.lasting * std::min(scale, 1.0), measured.accumulating * growth,
          measured.energy * growth};
}

std::vector<TimeFunction> Integrator::course(const Course::Request &request) {
  return dense_output.of({previous, previous_stages, current, now - previous_step, previous_step},
                         request);
}

long Integrator::iterations() const {
  return earlier_iterations + solver.iteration.iterations +
         (estimator ? estimator->halves.iteration.iterations : 0);
}

long Integrator::factorizations() const {
  return solver.iteration.factorizations +
         (estimator ? estimator->halves.iteration.factorizations : 0);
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
  if (stored_setting != control_setting)
    return;
  control->transfer(archive);
  archive.newer_number("measured/step", measured_step);
  archive.newer_number("measured/lasting", measured.lasting);
  archive.newer_number("measured/accumulating", measured.accumulating);
  archive.newer_number("measured/energy", measured.energy);
}

} // namespace ostrovsky::internal
