#include "hdg/traces/trace_solver.h"

namespace ostrovsky::internal {
namespace {

std::size_t ports_start(const Layout &layout, int cell, int shift, int shifts) {
  return layout.start(cell, 2 * port::count * shifts) +
         std::size_t{2} * port::count * shift * layout.lanes;
}

} // namespace

std::unique_ptr<TraceSolver> make_trace_solver(TraceSolverType type, const TraceProblem &problem) {
  if (type == TraceSolverType::automatic || problem.space.communicator.size() > 1)
    return make_merging_solver(problem);
  return make_trilinos_solver(type, problem);
}

PortValues read_ports(const Layout &layout, const double *ports, int cell, int shift, int shifts) {
  const std::size_t lanes = layout.lanes;
  ports += ports_start(layout, cell, shift, shifts);
  PortValues values;
  for (std::complex<double> &value : values) {
    value = {ports[0], ports[lanes]};
    ports += 2 * lanes;
  }
  return values;
}

void write_ports(const Layout &layout, double *ports, int cell, int shift, int shifts,
                 const PortValues &values) {
  const std::size_t lanes = layout.lanes;
  ports += ports_start(layout, cell, shift, shifts);
  for (const std::complex<double> &value : values) {
    ports[0] = value.real();
    ports[lanes] = value.imag();
    ports += 2 * lanes;
  }
}

} // namespace ostrovsky::internal
