#include <ostrovsky/settings.h>

#include "base/limits.h"
#include "base/require.h"
#include "model/properties.h"
#include "model/survey.h"

#include <cmath>

namespace ostrovsky {
namespace {

using namespace internal;

void check_positive(const std::optional<double> &value, const char *name) {
  if (value)
    require_for(name, *value > 0 && std::isfinite(*value), "{} must be positive, not {:g}.", name,
                *value);
}

void check_tolerance(const std::optional<double> &value, const char *name) {
  if (value)
    require_for(name, *value >= 1e-16 && *value < 1,
                "{} is relative and must be between 1e-16 and 1, not {:g}.", name, *value);
}

void check_time(const TimeSettings &time) {
  check_positive(time.end, "Time/End");
  check_positive(time.step, "Time/Step");
  check_positive(time.snapshot_interval, "Output/Interval");
  check_tolerance(time.tolerance, "Time/Tolerance");
  require_for("Time/Stages", time.stages >= 1 && time.stages <= limits::stages,
              "Time/Stages must be between 1 and {}, not {}.", limits::stages, time.stages);
  require_for("Time/Theta", time.theta >= 0.5 && time.theta <= 1,
              "Time/Theta must be between 0.5 and 1, not {:g}.", time.theta);
  const double steps = time.end / time.step.value_or(time.end);
  require_for("Time/Step", steps <= limits::steps,
              "Time/Step gives {:.3g} steps; the limit is {:g}.", steps, limits::steps);
  const double snapshots = time.end / time.snapshot_interval.value_or(time.end);
  require_for("Output/Interval", snapshots <= limits::snapshots,
              "Output/Interval gives {:.3g} snapshots; the limit is {}.", snapshots,
              limits::snapshots);
}

void check_conservative(const Problem &problem) {
  const Equation &equation = problem.equation;
  const char *needs = "Stabilization/Type = conservative needs {}. Use automatic instead.";
  require_for("Stabilization/Type", problem.domain.periodic(), needs, "a periodic domain");
  require_for("Stabilization/Type", has_constant_coefficients(equation), needs,
              "constant coefficients");
  require_for("Stabilization/Type", equation.beta(0) * equation.gamma(0) > 0, needs,
              "beta and gamma of the same sign");
  require_for("Stabilization/Type", equation.viscosity == 0, needs, "zero viscosity");
  require_for("Stabilization/Type", !equation.extra_flux.value, needs, "the built-in flux");
}

void check_constant(const Stabilization &tau, const Problem &problem) {
  require(std::isfinite(tau.tau_pu + tau.tau_f + tau.tau_vq.value_or(0) + tau.tau_qv.value_or(0)),
          "The values in Stabilization must be finite.");
  require_for("Stabilization/tau_pu",
              !is_first_order(problem.equation) || tau.tau_pu + tau.tau_f != 0,
              "Without dispersion or viscosity, Stabilization/tau_pu + tau_f must not be zero.");
}

/// Here, because it takes the end time to tell whether a function is constant.
void check_sponge(const Problem &problem, const char *side, double width, const TimeFunction &value,
                  double end_time) {
  if (width == 0 || !value)
    return;
  const std::string key = fmt::format("Boundary data/{} sponge", side);
  constexpr int samples = 8192;
  for (const double t : SurveyPoints({0, end_time}, samples, problem.landmarks.times).all)
    require_for(key, value(t) == value(0),
                "{} would absorb what {} value sends in. Remove one, or make the value constant.",
                key, side);
  require_for(key, value(0) == 0 || problem.equation.gamma.is_zero(),
              "{} cannot hold u at {:g}: under rotation only u = 0 stays at rest.", key, value(0));
}

} // namespace

void Settings::check(const Problem &problem) const {
  check_time(time);
  const BoundaryData &data = problem.boundary_data;
  if (problem.transverse.exists()) {
    require_for("Stabilization/Type", stabilization.type != StabilizationType::conservative,
                "The conservative stabilisation is for one dimension. Use automatic or constant.");
    require_for("Domain/Cells", !problem.domain.automatic_cells || !makes_shocks(problem.equation),
                "In two dimensions an automatic mesh cannot follow shocks. Give beta or a "
                "Viscosity, or for waves that do not break a number of Cells.");
  }
  check_sponge(problem, "Left", data.left_sponge, data.left_value, time.end);
  check_sponge(problem, "Right", data.right_sponge, data.right_value, time.end);
  check_tolerance(solver.nonlinear_tolerance, "Solver/Nonlinear tolerance");
  require_for("Solver/Relaxation", solver.relaxation > 0 && solver.relaxation <= 1,
              "Solver/Relaxation must be above 0 and at most 1, not {:g}.", solver.relaxation);
  if (stabilization.type == StabilizationType::conservative)
    check_conservative(problem);
  if (stabilization.type == StabilizationType::constant)
    check_constant(stabilization, problem);
}

} // namespace ostrovsky
