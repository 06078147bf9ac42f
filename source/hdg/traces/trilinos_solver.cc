#include "hdg/traces/trilinos_chain.h"

namespace ostrovsky::internal {
namespace {

class TrilinosSolver : public TraceSolver {
public:
  TrilinosSolver(TraceSolverType type, const TraceProblem &problem)
      : layout(problem.space.layout), shifts(problem.shifts),
        chain(type, problem, problem.space.mesh.node_dofs()),
        values(std::size_t(layout.cells) * shifts) {}

  void factorize(const PortMatrices &cells) override { chain.factorize(cells); }

  void solve(double *ports, const PortValues *boundary) override {
    for (int cell = 0; cell < layout.cells; ++cell)
      for (int shift = 0; shift < shifts; ++shift)
        values[cell * shifts + shift] = read_ports(layout, ports, cell, shift, shifts);
    chain.solve(values, boundary);
    for (int cell = 0; cell < layout.cells; ++cell)
      for (int shift = 0; shift < shifts; ++shift)
        write_ports(layout, ports, cell, shift, shifts, values[cell * shifts + shift]);
  }

private:
  const Layout &layout;
  const int shifts;
  TrilinosChain chain;
  std::vector<PortValues> values;
};

} // namespace

std::unique_ptr<TraceSolver> make_trilinos_solver(TraceSolverType type,
                                                  const TraceProblem &problem) {
  return std::make_unique<TrilinosSolver>(type, problem);
}

} // namespace ostrovsky::internal
