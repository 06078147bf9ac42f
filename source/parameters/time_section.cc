#include "base/limits.h"
#include "parameters/sections.h"
#include "space/nodes.h"

namespace ostrovsky::internal {
namespace {

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  const Domain &domain = reading.result.problem.domain;
  TimeSettings &time = reading.result.settings.time;
  time.end = parameters.number("Time/End");
  time.method = parameters.choice<TimeMethod>("Time/Method", {"gauss", "radau", "theta"});
  if (time.method == TimeMethod::theta)
    time.theta = parameters.number("Time/Theta");
  else
    time.stages = parameters.integer("Time/Stages");
  time.step = parameters.number_or_automatic(
      "Time/Step", domain.automatic_cells
                       ? Constants()
                       : Constants{{"h", smallest_cell(domain)}, {"degree", domain.degree}});
  if (!time.step || domain.automatic_cells)
    time.tolerance = parameters.number("Time/Tolerance");
  reading.result.settings.check(reading.result.problem); // Later sections rely on End.
}

} // namespace

Section time_section() {
  return {
      {
          {"Time/End", "", "The time at which the run ends; it starts at 0. Required."},
          {"Time/Method", "gauss",
           "gauss (order 2 Stages, no damping), radau (order 2 Stages - 1, damps what the step "
           "cannot follow) or theta (the paper's scheme)."},
          {"Time/Stages", "4", fmt::format("Of gauss and radau, 1 to {}.", limits::stages)},
          {"Time/Theta", "0.5", "Of theta: from 0.5, the midpoint rule, to 1, backward Euler."},
          {"Time/Step", "automatic",
           "automatic, or the largest step: each span between snapshots is cut into equal steps. "
           "The expression may use h, the smallest cell, and degree."},
          {"Time/Tolerance", "1e-6",
           "The relative error that automatic steps and automatic cells aim at, over the whole "
           "run."},
      },
      read};
}

} // namespace ostrovsky::internal
