#include "simulation/initial_state.h"

#include "base/numbers.h"
#include "base/require.h"
#include "model/advice.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "simulation/error_budget.h"
#include "simulation/oblique_forcing.h"

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {
namespace {

/// A mean below this part of the wave is the error of a table or of the quadrature.
constexpr double negligible_mean = 1e-6;
/// A soliton travels at about this part of the speed of its crest's characteristic.
constexpr double soliton_speed = 0.4;

void remove_mean(Field &u, const DiscreteProblem &space, const Problem &problem, const Warn &warn) {
  const double negligible = negligible_mean * space.norm(u) / std::sqrt(problem.domain.length());
  const std::vector<int> signs = rotation_signs(problem);
  std::vector<double> means(signs.size());
  for (int mode = 0; mode < int(signs.size()); ++mode) {
    means[mode] = signs[mode] != 0 ? space.mean(u, mode) : 0;
    space.add_constant(u, -means[mode], mode);
  }
  if (const double mean = means[0]; std::abs(mean) > negligible) {
    require_for("Initial condition/Mean", problem.mean == Mean::remove,
                "The initial condition has the mean {:.6g}, but a periodic domain with rotation "
                "needs zero. Subtract it, or set Initial condition/Mean = remove.",
                mean);
    warn("mean", fmt::format("Removed the mean {:.6g} from the initial condition: a periodic "
                             "domain with rotation needs a zero mean.",
                             mean));
  }
  if (const double spread =
          std::sqrt(std::inner_product(means.begin() + 1, means.end(), means.begin() + 1, 0.0));
      spread > negligible) {
    require_for(
        "Initial condition/Mean", problem.mean == Mean::remove,
        "The mean of the initial condition along x varies with y, by {:.6g} rms. On a periodic "
        "domain it must not. Subtract that, or set Initial condition/Mean = remove.",
        spread);
    warn("mean in y",
         fmt::format("Removed from the initial condition how its mean along x varies with y, by "
                     "{:.6g} rms: on a periodic domain every line needs the same mean.",
                     spread));
  }
}

/// The mean of l², weighted by the energy.
double squared_wavenumber_in_y(const Field &u, const DiscreteProblem &space,
                               const Problem &problem) {
  const std::vector<double> squares = space.spectrum(u);
  double sum = 0;
  for (int mode = 1; mode < int(squares.size()); ++mode)
    sum += squares[mode] * square(wavenumber_of(problem.transverse, mode));
  return sum > 0 ? sum / std::accumulate(squares.begin(), squares.end(), 0.0) : 0;
}

} // namespace

InitialState::InitialState(const Problem &problem, const SpaceFunction &condition, double end_time,
                           const Scales &scales, DiscreteProblem &space, const Warn &warn)
    : u(space.initial_field(condition)) {
  if (problem.domain.periodic())
    remove_mean(u, space, problem, warn);
  const Diagnostics measured = space.measure(u, 0);
  require(std::isfinite(measured.energy + measured.hamiltonian),
          "The initial condition or a coefficient is too large: the invariants overflow.");
  mass = measured.mass;
  amplitude = std::max({-measured.min, measured.max, scales.forced_amplitude});
  const double height = std::max(measured.max - measured.min, scales.forced_wave);
  advise_on_boundary_data(problem, end_time, std::clamp(height, 1e-9 * amplitude, amplitude), warn);

  advise_on_oblique_forcing(problem, space.modes(), end_time, warn);
  wave = wave_norm(measured, problem.domain.length());
  wavenumber = std::max(wave > 0 ? space.norm(space.recovered(Variable::q)) / wave : 0,
                        scales.forced_wavenumber);
  const double own_speed =
      scales.nonlinear_speed(-amplitude, amplitude) + scales.dispersive_speed(wavenumber);
  const double speed = scales.advection_speed + own_speed;
  wave_speed = scales.advection_speed + (scales.beta == 0 ? 1 : soliton_speed) * own_speed;
  const double diffraction = scales.delta * squared_wavenumber_in_y(u, space, problem);
  if (scales.advection_speed == 0) // Else rotation makes long waves no faster than c.
    wave_speed += (std::abs(scales.gamma) + diffraction) / square(wavenumber);
  if (wave_speed == 0)
    wave_speed = problem.domain.length() / end_time;
  // A front at an end is narrow, and what follows it is not.
  const double of_forced_wave =
      is_first_order(problem.equation) ? scales.forced_wavenumber : wavenumber;
  wave = std::max(wave, scales.forced_wave / std::sqrt(of_forced_wave));
  time_scales = {wavenumber * speed + scales.slow_rate(wavenumber, amplitude) +
                     diffraction / wavenumber,
                 scales.forcing_rate};
}

} // namespace ostrovsky::internal
