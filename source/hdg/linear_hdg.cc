#include "base/require.h"
#include "hdg/assembly.h"
#include "hdg/condensation.h"
#include "model/properties.h"
#include "space/space.h"
#include <ostrovsky/hdg.h>

#include <numeric>

namespace ostrovsky {

using namespace internal;

namespace {

constexpr int local_traces = 2 * traces_per_node;

const Problem &checked(const Problem &problem, const Stabilization &stabilization) {
  problem.check();
  require(stabilization.type == StabilizationType::constant,
          "LinearHdg needs a constant stabilisation: the others depend on the solution.");
  require(!problem.domain.automatic_cells, "LinearHdg needs a fixed mesh.");
  require(!problem.transverse.exists(), "LinearHdg is for one dimension.");
  require(!has_sponge(problem.boundary_data), "LinearHdg takes no sponge.");
  return problem;
}

int local_trace(int p, bool at_left) {
  return (at_left ? 0 : traces_per_node) + Orientation::component(p);
}

dealii::FullMatrix<double> to_deal_ii(const Eigen::MatrixXd &matrix) {
  const Eigen::MatrixXd by_rows = matrix.transpose();
  return {static_cast<std::size_t>(matrix.rows()), static_cast<std::size_t>(matrix.cols()),
          by_rows.data()};
}

/// From ports to traces. A cell that gives out q̂ or v̂ also holds the equation: given out − trace.
CellMatrices by_traces(const CellOperator &cell, double penalty, const Orientation &orientation) {
  const int n = cell.shapes();
  const Eigen::MatrixXd by_ports = penalized(cell, penalty);
  Eigen::MatrixXd in = Eigen::MatrixXd::Zero(port::count, local_traces);
  Eigen::MatrixXd out = Eigen::MatrixXd::Zero(local_traces, port::count);
  Eigen::MatrixXd own = Eigen::MatrixXd::Zero(local_traces, local_traces);
  for (int p = 0; p < port::count; ++p) {
    const int row = local_trace(p, orientation.gives_out_at_left(p));
    in(p, local_trace(p, orientation.takes_in_at_left(p))) = 1;
    out(row, p) = 1;
    own(row, row) = p > port::right ? 1 : 0;
  }
  return {to_deal_ii(cell.mass),
          to_deal_ii(by_ports.topLeftCorner(n, n)),
          to_deal_ii(by_ports.topRightCorner(n, port::count) * in),
          to_deal_ii(out * by_ports.bottomLeftCorner(port::count, n)),
          to_deal_ii(out * by_ports.bottomRightCorner(port::count, port::count) * in - own),
          {},
          {}};
}

} // namespace

struct LinearHdg::Implementation {
  Implementation(const Problem &given, const Stabilization &stabilization)
      : problem(checked(given, stabilization)),
        space(problem.domain, grid_of(problem.domain), Communicator()),
        scheme(problem, stabilization),
        coefficients(space, problem.equation, scheme.beta, Sponge(problem, 0)),
        node_dofs(space.mesh.node_dofs()), penalty(stabilization.tau_pu + stabilization.tau_f) {
    // Closes the gaps that a periodic mesh leaves in the numbers.
    std::map<int, int> numbers;
    for (Mesh::NodeDofs &node : node_dofs)
      for (int &dof : node)
        dof = numbers.emplace(dof, static_cast<int>(numbers.size())).first->second;
    n_traces = numbers.size();
  }

  const Problem problem;
  const Space space;
  const Scheme scheme;
  const CellCoefficients coefficients;
  std::vector<Mesh::NodeDofs> node_dofs;
  const double penalty;
  unsigned int n_traces;
};

LinearHdg::LinearHdg(const Problem &problem, const Stabilization &stabilization)
    : implementation(std::make_unique<Implementation>(problem, stabilization)) {}

LinearHdg::~LinearHdg() = default;

const dealii::DoFHandler<1, 1> &LinearHdg::dof_handler() const {
  return implementation->space.mesh.cell_dofs();
}

unsigned int LinearHdg::n_trace_dofs() const {
  return implementation->n_traces;
}

std::vector<CellMatrices> LinearHdg::assemble() const {
  const Implementation &self = *implementation;
  std::vector<CellMatrices> cells(self.space.mesh.cells());
  const auto receive = [&](const LocalSystem &system) {
    const std::size_t index = system.cell;
    CellMatrices &cell = cells[index] = by_traces(
        eliminate_auxiliaries(system, Precision::extended), self.penalty, self.scheme.orientation);
    cell.cell_dofs.resize(self.space.shapes);
    std::iota(cell.cell_dofs.begin(), cell.cell_dofs.end(), index * self.space.shapes);
    for (const std::size_t node : {index, index + 1})
      cell.trace_dofs.insert(cell.trace_dofs.end(), self.node_dofs[node].begin(),
                             self.node_dofs[node].end());
  };
  std::vector<int> all(cells.size());
  std::iota(all.begin(), all.end(), 0);
  internal::assemble(self.space.mesh, self.coefficients, self.scheme, all, receive);
  return cells;
}

std::map<dealii::types::global_dof_index, double> LinearHdg::boundary_values(double time) const {
  const Implementation &self = *implementation;
  const BoundaryData &data = self.problem.boundary_data;
  const std::array<const TimeFunction *, port::count> given{&data.left_value, &data.right_value,
                                                            &data.slope, &data.antiderivative};
  std::map<dealii::types::global_dof_index, double> values;
  for (int p = 0; p < port::count && !self.problem.domain.periodic(); ++p) {
    const Mesh::NodeDofs &node = self.scheme.orientation.takes_in_at_left(p)
                                     ? self.node_dofs.front()
                                     : self.node_dofs.back();
    values[node[Orientation::component(p)]] = value_or_zero(*given[p], time);
  }
  return values;
}

dealii::Vector<double> LinearHdg::project(const SpaceFunction &function) const {
  const Space &space = implementation->space;
  const std::vector<double> all = space.gather(space.project(function, "The projected function"));
  return dealii::Vector<double>(all.begin(), all.end());
}

} // namespace ostrovsky
