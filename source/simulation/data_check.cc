#include "simulation/data_check.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "model/terms.h"
#include "simulation/accuracy.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// The rate of change that a unit of a coefficient gives to a wave, relative to the wave.
double rate_of_unit(const Term &term, double wavenumber, double amplitude) {
  if (term.member == &Equation::gamma)
    return 1 / wavenumber;
  if (term.member == &Equation::damping)
    return 1;
  if (term.member == &Equation::drag)
    return amplitude;
  if (term.member == &Equation::beta)
    return std::pow(wavenumber, 3);
  if (term.member == &Equation::advection_speed)
    return wavenumber;
  return wavenumber * (term.member == &Equation::alpha ? amplitude : square(amplitude));
}

} // namespace

DataCheck::DataCheck(const Problem &problem, const Settings &settings, const Forcing &forcing,
                     const InitialState &initial, const std::vector<double> &nodes) {
  const SurveyPoints points = survey_points(problem);
  const int shapes = problem.domain.degree + 1;
  if (problem.initial_condition) {
    const Survey survey(problem.initial_condition, points);
    // The projection sees more points than there are shapes; what it sees, the run itself reports.
    check(
        "The initial condition", survey,
        [&](const Survey::Misfit &misfit) {
          return misfit.norm > 0 ? misfit.norm / std::hypot(initial.wave, misfit.norm) : 0;
        },
        shapes + 3, nodes);
    find_jump(survey, problem.domain);
  }
  if (forcing.source_profile && forcing.source_profile->area > 0)
    check(
        "Equation/Source", *forcing.source_profile,
        [&](const Survey::Misfit &misfit) {
          return misfit.integral / forcing.source_profile->area;
        },
        shapes + 2, nodes);

  // A wave feels a wrong integral for as long as it takes to pass, on each of its laps.
  const double end = settings.time.end;
  const double laps = problem.domain.periodic()
                          ? std::max(1.0, initial.wave_speed * end / problem.domain.length())
                          : 1;
  const double exposure = std::min(laps / initial.wave_speed, end * initial.wavenumber);
  for (const Term &term : terms) {
    const Coefficient &coefficient = problem.equation.*term.member;
    const double factor = exposure * rate_of_unit(term, initial.wavenumber, initial.amplitude);
    if (!coefficient.is_constant() && initial.wave > 0)
      check(
          term.key, Survey(coefficient, points),
          [&](const Survey::Misfit &misfit) { return factor * misfit.integral; }, shapes + 2,
          nodes);
  }
  if (settings.time.step)
    check_steps(settings.time, forcing);
}

void DataCheck::check(const std::string &name, const Survey &survey, const Harm &harm,
                      int rule_size, const std::vector<double> &nodes) {
  const auto misfit_with = [&](double parts) {
    return survey.misfit(
        [&](double x) {
          const auto after = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, x);
          const double size = (*after - *(after - 1)) / parts;
          const double start = *(after - 1) + size * std::floor((x - *(after - 1)) / size);
          return Interval{start, start + size};
        },
        rule_size);
  };
  const Survey::Misfit misfit = misfit_with(1);
  if (harm(misfit) > error) {
    parameter = name;
    error = harm(misfit);
    place = misfit.place;
  }
  if (harm(misfit) <= accuracy::aim)
    return;
  // Twice what the data need, for the waves that they make.
  const auto cells = static_cast<double>(nodes.size() - 1);
  double parts = 2;
  while (parts * cells <= limits::cells && harm(misfit_with(parts)) > accuracy::aim)
    parts *= 2;
  cells_needed = std::max(cells_needed, 2 * parts * cells);
}

void DataCheck::find_jump(const Survey &initial_condition, const Domain &domain) {
  const double range = initial_condition.max - initial_condition.min;
  const double beside = 1e-9 * domain.length();
  const auto consider = [&](double x, double before, double after) {
    const double size = std::abs(initial_condition(after) - initial_condition(before));
    if (size > jump * range && range > 0) {
      jump = size / range;
      jump_place = x;
    }
  };
  if (domain.periodic())
    consider(domain.right, domain.right, domain.left);
  for (const double x : initial_condition.breaks)
    consider(x, std::max(x - beside, domain.left), std::min(x + beside, domain.right));
}

void DataCheck::check_steps(const TimeSettings &time, const Forcing &forcing) {
  const double step = time.end / parts_needed(time.end, time.step.value_or(time.end));
  const auto step_at = [&](double t) {
    const double start = step * std::floor(t / step);
    return Interval{std::max(start, forcing.last_corner(t)),
                    std::min({start + step, forcing.next_corner(t), time.end})};
  };
  const int stages = time.method == TimeMethod::theta ? 1 : time.stages;
  for (const Forcing::Signal &signal : forcing.signals) {
    const Survey::Misfit misfit = signal.survey.misfit(step_at, stages);
    if (!forcing.pole && misfit.integral > forcing_error * signal.survey.area) {
      forcing_parameter = signal.parameter;
      forcing_error = misfit.integral / signal.survey.area;
      forcing_time = misfit.place;
    }
  }
}

} // namespace ostrovsky::internal
