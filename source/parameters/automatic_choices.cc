#include "parameters/automatic_choices.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "model/scales.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

/// Smooth waves are cheapest at a high degree. A shock gains nothing from it.
constexpr int degree_for_waves = 11;
constexpr int degree_for_shocks = 7;

/// Snapshots have equal spacing, which must be fixed before the waves are known.
int points_for(const Problem &problem, double end_time) {
  constexpr double fewest = 1024, most = 32768, with_shocks = 4096, per_width = 5;
  const Domain &domain = problem.domain;
  const Forcing forcing(problem, end_time);
  const Scales scales(problem, forcing, end_time);
  double least = -scales.forced_amplitude;
  double greatest = scales.forced_amplitude;
  double wavenumber = scales.forced_wavenumber;
  if (problem.initial_condition) {
    const Survey survey(problem.initial_condition, survey_points(problem));
    least = std::min(least, survey.min);
    greatest = std::max(greatest, survey.max);
    for (const Interval &panel : survey.panels)
      if (survey.breaks.empty())
        wavenumber = std::max(wavenumber, 2 / panel.length());
  }
  const double spread = scales.speed_spread(least, greatest);
  const Range beta = range_of(problem.equation.beta, domain, "Equation/beta");
  if (scales.beta != 0) // A hump breaks up into solitons of up to twice its height.
    wavenumber =
        std::max(wavenumber,
                 std::sqrt(2 * spread / (12 * std::min(std::abs(beta.min), std::abs(beta.max)))));
  const double points = std::max(per_width * wavenumber * domain.length(),
                                 scales.beta == 0 && spread > 0 ? with_shocks : fewest);
  return static_cast<int>(fewest * std::ceil(std::min(points, most) / fewest)) +
         (domain.periodic() ? 0 : 1);
}

} // namespace

void make_automatic_choices(Reading &reading) {
  Case &run = reading.result;
  Domain &domain = run.problem.domain;
  if (!domain.automatic_cells)
    return;
  if (!reading.parameters.is_set("Domain/Degree"))
    domain.degree = makes_shocks(run.problem.equation) ? degree_for_shocks : degree_for_waves;
  if (run.output.points == 0)
    run.output.points = points_for(run.problem, run.settings.time.end);
  run.output.records_mesh = true;
}

} // namespace ostrovsky::internal
