#include "run/description.h"
#include "base/text.h"
#include "model/properties.h"
#include "model/terms.h"
#include "ocean/ocean_model.h"
#include "run/progress.h"
#include <ostrovsky/program.h>

#include <fmt/format.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

std::string range_text(const Coefficient &coefficient, const Domain &domain, const char *name) {
  const Range range = range_of(coefficient, domain, name);
  return range.min == range.max ? fmt::format("{} = {:.6g}", name, range.min)
                                : fmt::format("{} = {:.4g} to {:.4g}", name, range.min, range.max);
}

std::string equation_text(const Problem &problem) {
  const Equation &equation = problem.equation;
  std::vector<std::string> parts;
  for (const Term &term : terms)
    if (!(equation.*term.member).is_zero())
      parts.push_back(range_text(equation.*term.member, problem.domain, term.name));
  if (equation.viscosity != 0)
    parts.push_back(fmt::format("viscosity = {:g}", equation.viscosity));
  if (equation.source)
    parts.emplace_back("a source");
  if (equation.extra_flux.value)
    parts.emplace_back("a further flux");
  if (parts.empty())
    return "u_t = 0";
  return join(parts, has_constant_coefficients(equation) ? ", " : ",\n            ");
}

std::string domain_text(const Case &run) {
  const Domain &domain = run.problem.domain;
  std::string text =
      fmt::format("{:g} to {:g}, {}, {} {}cells of degree {}", domain.left, domain.right,
                  domain.periodic() ? "periodic" : "bounded",
                  domain.automatic_cells ? "automatic" : std::to_string(domain.cells),
                  domain.cell_size.is_constant() ? "" : "graded ", domain.degree);
  if (run.output.ocean)
    text += ", " + range_text(run.output.ocean->transect.depth, domain, "depth");
  if (const Transverse &across = run.problem.transverse; across.exists())
    text += fmt::format(
        "\n  Across    {:g} to {:g}, {}, {} lines", across.start, across.start + across.width,
        across.boundary == Sides::walls ? "between walls" : "periodic", across.points);
  return text;
}

std::string time_text(const TimeSettings &time) {
  const std::string method =
      time.method == TimeMethod::theta
          ? fmt::format("theta = {:g}", time.theta)
          : fmt::format("{}-stage {}", time.stages,
                        time.method == TimeMethod::gauss ? "Gauss" : "Radau IIA");
  const std::string steps =
      time.step ? fmt::format("steps of at most {:g}", *time.step)
                : fmt::format("automatic steps for an error of {:g}", time.tolerance);
  return fmt::format("0 to {:g}, {}, {}", time.end, method, steps);
}

std::string currents_text(const CurrentExtremes &largest, const OutputSettings &output) {
  constexpr std::size_t most_listed = 12;
  std::string text = fmt::format("\n  Currents  up to {:.3g} m/s at the surface (x = {:.0f} m), "
                                 "and {:.3g} m/s at the bed (x = {:.0f} m)",
                                 largest.surface, largest.surface_x, largest.bed, largest.bed_x);
  for (std::size_t i = 0; i < std::min(largest.probes.size(), most_listed); ++i)
    text += fmt::format(
        "\n            at x = {:g}{} m: surface {:.3g}, bed {:.3g}, vertical {:.3g} m/s",
        output.probes[i],
        output.probe_lines.empty() ? "" : fmt::format(", y = {:g}", output.probe_lines[i]),
        largest.probes[i].surface, largest.probes[i].bed, largest.probes[i].vertical);
  return text;
}

} // namespace

std::string describe(const Case &run, int ranks) {
  std::string text = fmt::format(
      "ostrovsky {}: {}{}\n  Equation  {}\n  Domain    {}\n  Time      {}\n  Output    {}",
      version(), run.output.case_name, ranks > 1 ? fmt::format(", on {} ranks", ranks) : "",
      equation_text(run.problem), domain_text(run), time_text(run.settings.time),
      printable(run.output.directory));
  for (const std::string &note : run.remarks.notes)
    text += "\n  " + note;
  return text;
}

std::string describe(const Summary &summary, const Case &run) {
  const Problem &problem = run.problem;
  std::string text =
      fmt::format("The run {}{} at t = {:g}, after {} steps in {}.",
                  summary.status == "interrupted" ? "was " : "", summary.status, summary.time,
                  summary.steps, as_duration(summary.statistics.solve_seconds));
  if (summary.status == "interrupted")
    return text + " Add --resume to go on.";
  if (summary.l2_error)
    text += fmt::format("\n  L2 error  {:.4e}", *summary.l2_error);
  if (summary.verified) {
    text += fmt::format("\n  Verified  a finer run differs by {:.1e} of the wave at the end",
                        summary.verified->at_end);
    if (!summary.verified->at_probes.empty())
      text += fmt::format(", and by {:.1e} at the probes",
                          fmt::join(summary.verified->at_probes, ", "));
  }
  if (summary.currents)
    text += currents_text(*summary.currents, run.output);
  const std::vector<std::string> kept = invariants(problem);
  if (std::count(kept.begin(), kept.end(), "energy") > 0 && summary.initial.energy > 0)
    text += fmt::format("\n  Energy    changed by {:.2e} of itself; it is an invariant",
                        summary.final.energy / summary.initial.energy - 1);
  return text;
}

} // namespace ostrovsky::internal
