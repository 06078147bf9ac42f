#include "base/limits.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Domain &domain = reading.result.problem.domain;
  domain.left = parameters.number("Domain/Left");
  domain.right = parameters.number("Domain/Right");
  domain.boundary = parameters.choice<Boundary>("Domain/Boundary", {"periodic", "bounded"});
  domain.automatic_cells = !parameters.number_or_automatic("Domain/Cells");
  domain.degree = parameters.integer("Domain/Degree");
  if (domain.automatic_cells) {
    domain.most_cells = parameters.integer("Domain/Most cells");
    parameters.omit_default("Domain/Degree");
  } else {
    domain.cells = parameters.integer("Domain/Cells");
    domain.cell_size = parameters.function_of_x("Domain/Cell size");
  }
  reading.result.problem.check(); // Later sections sample the domain.
}

} // namespace

Section domain_section() {
  return {
      {
          {"Domain/Left", "0", "The left end."},
          {"Domain/Right", "", "The right end. Required."},
          {"Domain/Boundary", "periodic", "periodic, or bounded with the values in Boundary data."},
          {"Domain/Cells", "128",
           "The number of cells; or automatic, for a mesh that follows the waves and meets "
           "Time/Tolerance."},
          {"Domain/Most cells", "20000",
           "A cap for automatic cells. At it the run warns and goes on."},
          {"Domain/Degree", "8",
           fmt::format("The polynomial degree, 1 to {}. High degrees reach a given error soonest. "
                       "With automatic cells the default is the program's choice.",
                       limits::degree)},
          {"Domain/Cell size", "1",
           "The relative size of the cells as an expression in x, for a graded mesh."},
      },
      read};
}

} // namespace ostrovsky::internal
