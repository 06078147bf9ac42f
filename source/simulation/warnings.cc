#include "simulation/warnings.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "model/properties.h"
#include "simulation/accuracy.h"
#include "simulation/adaptation/mesh_control.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

using namespace accuracy;

/// Two waves that have nothing in common differ by √2 times their norm.
double shown(double error) {
  return std::min(error, std::sqrt(2.0));
}

/// Rounded down to one digit.
double round_down(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)));
  return unit * std::floor(value / unit);
}

} // namespace

double promised_error(const Settings &settings) {
  return std::max(promised, settings.time.step ? 0.0 : promised_excess * settings.time.tolerance);
}

AccuracyWarnings::AccuracyWarnings(const Problem &problem, const Settings &settings,
                                   const Scales &scales, const DataCheck &data,
                                   const MeshControl *control)
    : problem(problem), settings(settings), scales(scales), data(data), control(control) {}

double AccuracyWarnings::cells_needed(const ErrorBudget &budget, double wave, double time) const {
  const Domain &domain = problem.domain;
  const ErrorBudget::Spatial &worst = budget.worst_in_space();
  // The losses go on until the end, and the drift grows with their integral. The orders are low,
  // because a mesh this coarse does not converge at its full rate yet.
  const double to_come = time > 0 ? std::min(settings.time.end / time, 100.0) : 1;
  const double missing = std::max(worst.missing, worst.lost * std::sqrt(to_come)) / wave;
  const double drift = worst.drift * square(to_come) / wave;
  double cells =
      domain.cells * std::max({2.0, std::pow(missing / aim, 1 / std::min(domain.degree + 1.0, 4.0)),
                               std::pow(drift / aim, 1 / std::min(2.0 * domain.degree, 7.0))});
  if (worst.lost > gross * wave && scales.beta != 0) {
    // So coarse a run does not show the solitons into which its waves break. Their width follows
    // from the amplitude, and each needs nine unknowns.
    const double wavenumber = std::sqrt(worst.speed_spread / (12 * std::abs(scales.beta)));
    cells = std::max(cells, 9 * wavenumber * domain.length() / (domain.degree + 1));
  }
  return std::max(8 * std::ceil(cells / 8), data.cells_needed);
}

std::optional<std::string> AccuracyWarnings::of_automatic_mesh(const ErrorBudget &budget,
                                                               double wave, double time) const {
  const ErrorBudget::Spatial &worst = budget.worst_in_space();
  const double tolerance = settings.time.tolerance;
  const double seen = std::max(wave > 0 ? worst.total() / wave : 0, data.error);
  const double settled =
      control->has_shocks() && !control->is_capped() ? 0 : control->least_tolerance();
  const double smear = wave > 0 ? control->smear() / wave : 0;
  const double error = shown(std::max({seen, settled, smear}));
  const bool is_large = seen > std::max(warning, promised_excess / 3 * tolerance);
  if (control->is_capped())
    return fmt::format(
        "The mesh has reached Domain/Most cells = {}, and the relative spatial error is about "
        "{:.1e}. Raise it to {}{}, or raise Time/Tolerance.",
        problem.domain.most_cells, error,
        std::min<long>(limits::cells, problem.domain.most_cells *
                                          std::lround(std::clamp(
                                              2 * std::pow(error / tolerance, 0.25), 2.0, 64.0))),
        problem.transverse.exists() ? " if the memory allows"
                                    : ""); // This figure is known well, so it needs no margin.
  if (time >= settings.time.end && smear > 0.9 * std::max(promised, promised_excess * tolerance))
    return fmt::format("The shocks travel too far to be kept thin: their width makes a relative "
                       "error of about {:.1e} in the L2 norm, all of it at the shocks. Shorten "
                       "Time/End, or follow them in a frame that moves with them.",
                       error);
  if (!is_large && settled <= promised_excess * tolerance)
    return std::nullopt;
  const std::string finding = fmt::format(
      "No mesh meets Time/Tolerance = {:g}: the relative spatial error is about {:.1e}.", tolerance,
      error);
  if (data.jump > tolerance && problem.equation.viscosity == 0)
    return fmt::format(
        "{} The initial condition jumps by {:.3g} % of its range at x = {:.6g}: smooth it.",
        finding, 100 * data.jump, data.jump_place);
  if (data.error >= seen && is_large)
    return fmt::format("{} {} has detail near x = {:.6g} that is too fine. Smooth it.", finding,
                       data.parameter, data.place);
  if (settled > 0)
    return fmt::format(
        "{} The solution is rough near x = {:.6g}. Smooth the data, or the start of the forcing{}.",
        finding, control->roughest_place(),
        is_large ? "" : fmt::format(", or set Time/Tolerance = {:g}", round_down(settled)));
  return fmt::format("At t = {:.4g} the relative spatial error has grown to about {:.1e}. "
                     "Time/Tolerance = {:g} should do.",
                     worst.time, error, round_down(tolerance * std::min(aim / error, 0.1)));
}

std::optional<std::string> AccuracyWarnings::of_space(const ErrorBudget &budget, double wave,
                                                      double time) const {
  if (control != nullptr)
    return of_automatic_mesh(budget, wave, time);
  const ErrorBudget::Spatial &worst = budget.worst_in_space();
  const double seen = wave > 0 ? worst.total() / wave : 0;
  if (seen <= warning && data.error <= warning && worst.missing <= warning_of_missing * wave)
    return std::nullopt;

  const bool of_data = data.error > seen;
  const double cells = seen > 0 ? cells_needed(budget, wave, time) : data.cells_needed;
  const std::string finding =
      of_data ? fmt::format("{} is under-resolved near x = {:.6g}: it has detail that falls "
                            "between the points of a cell. The relative error is about {:.1e}.",
                            data.parameter, data.place, shown(data.error))
              : fmt::format("At t = {:.4g} the solution is under-resolved near x = {:.6g}: the "
                            "relative spatial error is about {:.1e}{}.",
                            worst.time, worst.place, shown(seen),
                            worst.drift > worst.total() / 2
                                ? ", because the waves lose energy and fall out of step"
                                : "");
  if (!of_data && is_first_order(problem.equation) && worst.speed_spread > 0)
    return fmt::format(
        "{} With beta = 0 the wave is probably breaking. Set Domain/Cells = automatic, which "
        "follows shocks. If it is not, about {:.0f} cells should do.",
        finding, cells);
  if (data.jump > gross && problem.equation.viscosity == 0)
    return fmt::format("{} No mesh resolves the jump of the initial condition at x = {:.6g}: "
                       "smooth it over several cells.",
                       finding, data.jump_place);
  if (cells > limits::cells)
    return fmt::format(
        "{} No even mesh is fine enough: set Domain/Cells = automatic, or smooth the data.",
        finding);
  return fmt::format(
      "{} Set Domain/Cells = automatic. On a fixed mesh, about {:.0f} cells should do.", finding,
      cells);
}

std::string AccuracyWarnings::cure_for_rough_data(const ErrorBudget &budget, double error) const {
  const std::string cause =
      data.jump > settings.time.tolerance
          ? fmt::format(
                "The initial condition jumps by {:.3g} % of its range at x = {:.6g}. Smooth it",
                100 * data.jump, data.jump_place)
          : "Smooth the data";
  if (error < warning)
    return fmt::format("{}, or set Time/Tolerance = {:g}.", cause, round_down(30 * error));
  if (budget.step_given_up() > settings.time.end / limits::steps * 100)
    return fmt::format("{}, or set Time/Step = {:g} and wait.", cause,
                       round_down(budget.step_given_up()));
  return cause + ".";
}

std::optional<std::string> AccuracyWarnings::of_time(const ErrorBudget &budget, double wave) const {
  const ErrorBudget::Temporal &worst = budget.worst_in_time();
  const TimeSettings &time = settings.time;
  const double error = wave > 0 ? worst.total() / wave : 0;
  if (time.step) {
    if (error <= warning && data.forcing_error <= warning)
      return std::nullopt;
    if (data.forcing_error > error)
      return fmt::format("{} has detail near t = {:.6g} that falls between the steps. The relative "
                         "error is about {:.1e}. Set Time/Step = automatic.",
                         data.forcing_parameter, data.forcing_time, shown(data.forcing_error));
    const std::string finding = fmt::format("Time/Step is too long for these waves: at t = {:.4g} "
                                            "the relative time error is about {:.1e}.",
                                            worst.time, shown(error));
    const int order = std::min(Tableau(time).order, 4);
    if (worst.lasting > warning * wave && order > 2) // Its order is not known.
      return finding + " Set Time/Step = automatic.";
    return fmt::format("{} Time/Step = {:g} should do{}.", finding,
                       round_down(*time.step * std::pow(aim / error, 1.0 / order)),
                       order > 2 ? ", or automatic" : "");
  }

  if (budget.step_given_up() > 0 && error > time.tolerance)
    return fmt::format("The solution is too rough for Time/Tolerance = {:g}: smaller steps hardly "
                       "reduce the relative time error, which is about {:.1e}. {}",
                       time.tolerance, shown(error), cure_for_rough_data(budget, error));
  const double missing = budget.worst_in_space().missing;
  // The steps settle for the spatial error where that is larger, and its warning has the cure.
  if (error <=
          std::max(warning, promised_excess * std::max(time.tolerance,
                                                       control != nullptr && !control->has_shocks()
                                                           ? control->least_tolerance() / 3
                                                           : 0)) ||
      (worst.total() < promised_excess * missing && missing > warning_of_missing * wave))
    return std::nullopt;
  return fmt::format("At t = {:.4g} the relative time error has grown to about {:.1e}. "
                     "Time/Tolerance = {:g} should do.",
                     worst.time, shown(error),
                     round_down(time.tolerance * std::min(aim / error, 0.1)));
}

std::optional<std::string> round_off_warning(double smallest_cell, int degree, double beta,
                                             double end_time, double epsilon) {
  // The factor is a fit to the solitary wave at degrees 3 to 14.
  const double error = 0.1 * epsilon * std::pow(degree + 1, 5) * std::abs(beta) * end_time /
                       std::pow(smallest_cell, 3);
  if (error < 1e-5)
    return std::nullopt;
  return fmt::format("The cells are so small that round-off may cause a relative error of {:.0e}. "
                     "Fewer cells or a lower degree would be more accurate.",
                     error);
}

} // namespace ostrovsky::internal
