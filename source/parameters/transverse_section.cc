#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  if (!parameters.is_set("Transverse/Width"))
    return;
  Transverse &transverse = reading.result.problem.transverse;
  transverse.width = parameters.number("Transverse/Width");
  require_for("Transverse/Width", transverse.width > 0,
              "Transverse/Width must be positive, not {:g}. Leave it out for one dimension.",
              transverse.width);
  transverse.start = parameters.number("Transverse/Start");
  transverse.points = parameters.integer("Transverse/Points");
  transverse.boundary = parameters.choice<Sides>("Transverse/Boundary", {"periodic", "walls"});
  reading.result.problem.check();
  parameters.allow_y();
}

} // namespace

Section transverse_section() {
  return {{
              {"Transverse/Width", "",
               "Turns the second dimension on. The initial condition, the source, the boundary "
               "data and the exact solution may then use y."},
              {"Transverse/Start", "0", "The least y."},
              {"Transverse/Points", "64",
               "The number of lines of constant y. The run says if they are too few. Products of "
               "2, 3 and 5 are fastest."},
              {"Transverse/Boundary", "periodic", "periodic, or walls, at which u_y = 0."},
          },
          read};
}

} // namespace ostrovsky::internal
