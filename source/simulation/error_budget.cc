#include "simulation/error_budget.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "simulation/accuracy.h"

namespace ostrovsky::internal {
namespace {

/// The steepness costs half an iteration, and changes slowly.
constexpr long steps_between_measurements = 8;
/// A KdV soliton travels at a third of the spread of f′, and slows by ⅔ of the energy that it
/// loses.
constexpr double slowing = 2.0 / 9;
/// For a soliton, ‖u_x‖⁴ / (‖u‖ ‖u_xx‖)² is 0.28. It is less where solitons ride on a long wave, by
/// the part of the energy that is theirs.
constexpr double soliton_shape = 0.28;
/// Waves that are wiped out leave an error of the norm that they had. Those that are only weakened
/// leave much less, and most losses are of that kind.
constexpr double wiped_out = 0.5;
/// The discrete wave is also slower or faster by itself, as if it lacked this many times the energy
/// of what its cells lack.
constexpr double speed_defect = 10;

/// A wave below this part of the change of the mean is round-off.
constexpr double uniform = 1e-6;

} // namespace

double wave_norm(const Diagnostics &state, double length) {
  const double whole = 2 * state.energy;
  const double without_mean = whole - square(state.mass) / length;
  constexpr double round_off = 1e-14; // Of that difference.
  return std::sqrt(std::max(without_mean, round_off * whole));
}

ErrorBudget::ErrorBudget(const Problem &problem, const Scales &scales, double end_time,
                         double initial_mass, double expected_wave)
    : problem(problem), scales(scales), end_time(end_time), initial_mass(initial_mass),
      expected(expected_wave) {
  const Range speed =
      range_of(problem.equation.advection_speed, problem.domain, "Equation/Advection speed");
  const bool is_open = !problem.domain.periodic() || has_sponge(problem.boundary_data);
  leaving_rate = is_open ? std::max({speed.min, -speed.max, 0.0}) / problem.domain.length() : 0;
}

double ErrorBudget::largest_wave() const {
  return largest > uniform * largest_shift ? largest : largest_shift;
}

double ErrorBudget::expected_wave() const {
  const double wave = std::max(largest, expected);
  const double shift =
      std::max(largest_shift, scales.forced_shift * std::sqrt(problem.domain.length()));
  return wave > uniform * shift ? wave : shift;
}

void ErrorBudget::measure_steepness(const DiscreteProblem &space, const Diagnostics &measured) {
  spread = scales.speed_spread(measured.min, measured.max);
  const double wave = expected_wave();
  slope = space.norm(space.recovered(Variable::q));
  drift_rate = viscous_rate = 0;
  if (slope == 0 || wave == 0)
    return;
  viscous_rate = 2 * problem.equation.viscosity * square(slope / wave);
  if (scales.beta == 0 || spread == 0)
    return;
  const double now = wave_norm(measured, problem.domain.length());
  const double in_solitons =
      std::clamp(square(slope / now * slope / space.curvature_norm()) / soliton_shape, 1e-3, 1.0);
  drift_rate = slowing * spread * slope / (in_solitons * square(wave) / 2);
}

void ErrorBudget::add(const StepReport &step, int cells) {
  const auto fade = [&](double &sum, double rate) { sum *= std::exp(-rate * step.length); };
  // Viscosity takes the shortest waves that the mesh holds anyway.
  const double mesh_wavenumber = cells * (problem.domain.degree + 1) / problem.domain.length() / 2;
  fade(lost_short_waves, leaving_rate + 2 * problem.equation.viscosity * square(mesh_wavenumber));
  for (double *sum : {&lost_energy, &time_energy})
    fade(*sum, leaving_rate + viscous_rate);
  for (double *sum : {&drift, &time_error})
    fade(*sum, leaving_rate / 2);

  lost_short_waves += step.lost_energy;
  lost_energy += step.lost_energy;
  drift += step.length * drift_rate * (lost_energy + speed_defect * square(spatial.missing) / 2);
  time_energy += step.error.energy;
  time_error += step.error.accumulating + step.length * drift_rate * time_energy;
  temporal.lasting = std::max(temporal.lasting, step.error.lasting);
  given_up = std::max(given_up, step.step_given_up);
}

void ErrorBudget::observe(const DiscreteProblem &space, const Integrator &integrator,
                          Diagnostics &measured, const StepReport *step) {
  const double length = problem.domain.length();
  largest = std::max(largest, wave_norm(measured, length));
  largest_shift =
      std::max(largest_shift, std::abs(measured.mass - initial_mass) / std::sqrt(length));
  if (integrator.steps() % steps_between_measurements == 0 ||
      integrator.steps() < steps_between_measurements)
    measure_steepness(space, measured);
  if (step != nullptr)
    add(*step, space.grid().cells());

  const Spatial before = spatial;
  spatial.missing = std::max(spatial.missing, measured.resolution);
  spatial.lost = std::max(spatial.lost, wiped_out * std::sqrt(2 * lost_short_waves));
  spatial.drift = std::max(spatial.drift, drift);
  spatial.speed_spread = std::max(spatial.speed_spread, spread);
  if (spatial.total() > before.total()) {
    spatial.time = integrator.time();
    // Only a warning needs the place.
    if (spatial.total() > accuracy::aim * largest_wave())
      spatial.place = space.roughest_place(integrator.state().u);
  }
  if (time_error >= temporal.accumulated) {
    temporal.accumulated = time_error;
    temporal.time = integrator.time();
  }

  const double wave = expected_wave();
  measured.resolution = wave > 0 ? measured.resolution / wave : 0;
  present = {wave, wave > 0 ? std::min(wave / std::sqrt(2 * measured.energy), 1.0) : 1,
             measured.resolution, drift_rate * wave / 2 * duration()};
}

void ErrorBudget::transfer(Archive &archive) {
  const std::initializer_list<std::pair<const char *, double *>> all{
      {"initial mass", &initial_mass},
      {"largest wave", &largest},
      {"largest shift", &largest_shift},
      {"drift rate", &drift_rate},
      {"viscous rate", &viscous_rate},
      {"slope", &slope},
      {"spread", &spread},
      {"lost energy", &lost_energy},
      {"lost short waves", &lost_short_waves},
      {"drift", &drift},
      {"time energy", &time_energy},
      {"time error", &time_error},
      {"step given up", &given_up},
      {"space/missing", &spatial.missing},
      {"space/lost", &spatial.lost},
      {"space/drift", &spatial.drift},
      {"space/time", &spatial.time},
      {"space/place", &spatial.place},
      {"space/spread", &spatial.speed_spread},
      {"time/lasting", &temporal.lasting},
      {"time/accumulated", &temporal.accumulated},
      {"time/time", &temporal.time}};
  for (const auto &[name, value] : all)
    archive.newer_number(std::string("budget/") + name, *value);
}

} // namespace ostrovsky::internal
