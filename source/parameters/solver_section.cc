#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  SolverSettings &solver = reading.result.settings.solver;
  solver.nonlinear_method = parameters.choice<NonlinearMethod>(
      "Solver/Nonlinear method", {"automatic", "newton", "fixed point"});
  solver.nonlinear_tolerance = parameters.number_or_automatic("Solver/Nonlinear tolerance");
  if (solver.nonlinear_method == NonlinearMethod::fixed_point)
    solver.relaxation = parameters.number("Solver/Relaxation");
  solver.trace_solver = parameters.choice<TraceSolverType>("Solver/Trace solver",
                                                           {"automatic", "direct", "iterative"});
}

} // namespace

Section solver_section() {
  return {
      {
          {"Solver/Nonlinear method", "automatic",
           "automatic (iterates with one factorisation, and Newton where that stalls), newton or "
           "fixed point."},
          {"Solver/Nonlinear tolerance", "automatic",
           "Relative. automatic follows Time/Tolerance with automatic steps, and is 1e-14 with a "
           "given Step."},
          {"Solver/Relaxation", "0.8", "The damping factor of fixed point, up to 1."},
          {"Solver/Trace solver", "automatic",
           "automatic (cyclic reduction, the fastest), direct (Trilinos Amesos) or iterative "
           "(Trilinos GMRES with incomplete LU)."},
      },
      read};
}

} // namespace ostrovsky::internal
