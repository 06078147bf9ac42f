#include "hdg/traces/trilinos_chain.h"

#include "hdg/traces/sparse_solver.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Epetra_SerialComm.h>
#include <Epetra_Vector.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

std::unique_ptr<Epetra_Comm> make_comm(const Communicator &communicator) {
  if (communicator.size() == 1)
    return std::make_unique<Epetra_SerialComm>();
  return std::make_unique<Epetra_MpiComm>(communicator.handle());
}

} // namespace

class TrilinosChain::Implementation {
public:
  Implementation(TraceSolverType type, const TraceProblem &problem,
                 std::vector<Mesh::NodeDofs> node_dofs)
      : type(type), orientation(problem.orientation), shifts(problem.shifts),
        nodes(std::move(node_dofs)), links(static_cast<int>(nodes.size()) - 1),
        communicator(problem.space.communicator),
        holds_left_end(!problem.space.domain.periodic() && communicator.is_root()),
        holds_right_end(!problem.space.domain.periodic() &&
                        communicator.rank() + 1 == communicator.size()),
        comm(make_comm(communicator)), owned(make_map(holds_right_end ? links + 1 : links)),
        touched(make_map(nodes.back() == nodes.front() ? links : links + 1)),
        to_owned(touched, owned), to_touched(touched, owned), local(touched),
        right_hand_side(owned), solution(owned) {}

  void factorize(const PortMatrices &link_matrices) {
    choose_scales(link_matrices);
    Epetra_CrsMatrix pieces(Copy, touched, 20);
    for (int link = 0; link < links; ++link)
      for (int shift = 0; shift < shifts; ++shift)
        add_link(pieces, link_matrices[shift][link_matrices[shift].size() == 1 ? 0 : link], link,
                 shift);
    pieces.FillComplete(owned, owned);

    solver.reset();
    matrix = std::make_unique<Epetra_CrsMatrix>(Copy, owned, 20);
    matrix->Export(pieces, to_owned, Add);
    matrix->FillComplete();
    solver = make_sparse_solver(type, *matrix, solution, right_hand_side);
  }

  void solve(std::vector<PortValues> &ports, const PortValues *boundary) {
    local.PutScalar(0);
    for_each_port([&](int link, int shift, int p) {
      if (!is_prescribed_output(link, p))
        at(output_dof(link, p), shift) -= ports[link * shifts + shift][p] / row_scale(p);
      if (is_prescribed_input(link, p))
        at(input_dof(link, p), shift) = boundary[shift][p] / scales[Orientation::component(p)];
    });
    right_hand_side.PutScalar(0);
    right_hand_side.Export(local, to_owned, Add);
    solver->solve();
    local.Import(solution, to_touched, Insert);
    for_each_port([&](int link, int shift, int p) {
      ports[link * shifts + shift][p] =
          at(input_dof(link, p), shift) * scales[Orientation::component(p)];
    });
  }

private:
  template <typename Action>
  void for_each_port(const Action &action) const {
    for (int link = 0; link < links; ++link)
      for (int shift = 0; shift < shifts; ++shift)
        for (int p = 0; p < port::count; ++p)
          action(link, shift, p);
  }

  int index(int dof, int shift) const { return 2 * (dof * shifts + shift); }

  Epetra_Map make_map(int n_nodes) const {
    std::vector<int> indices;
    for (int node = 0; node < n_nodes; ++node)
      for (const int dof : nodes[node])
        for (int i = index(dof, 0); i < index(dof + 1, 0); ++i)
          indices.push_back(i);
    return {-1, static_cast<int>(indices.size()), indices.data(), 0, *comm};
  }

  std::complex<double> &at(int dof, int shift) {
    return *reinterpret_cast<std::complex<double> *>(&local[touched.LID(index(dof, shift))]);
  }

  int input_dof(int link, int p) const {
    return nodes[orientation.takes_in_at_left(p) ? link : link + 1][Orientation::component(p)];
  }
  int output_dof(int link, int p) const {
    return nodes[orientation.gives_out_at_left(p) ? link : link + 1][Orientation::component(p)];
  }
  bool is_prescribed_input(int link, int p) const {
    return orientation.takes_in_at_left(p) ? holds_left_end && link == 0
                                           : holds_right_end && link + 1 == links;
  }
  /// At an end of the domain, û is given and the flux is free.
  bool is_prescribed_output(int link, int p) const {
    return p <= port::right && is_prescribed_input(link, p);
  }

  /// Units for û, q̂, v̂ and the flux in which the matrix entries are of order one, so that the
  /// residual of GMRES weighs all equations alike.
  void choose_scales(const PortMatrices &link_matrices) {
    std::array<double, port::count> from_u{};
    for (const PortMatrix &link : link_matrices[0])
      for (int out = 0; out < port::count; ++out)
        from_u[out] = std::max(from_u[out], static_cast<double>(std::abs(link[out][port::left]) +
                                                                std::abs(link[out][port::right])));
    communicator.max(from_u.data(), from_u.size());
    const auto or_one = [](double value) { return value > 0 ? value : 1.0; };
    flux_scale = or_one(std::max(from_u[port::left], from_u[port::right]));
    scales = {1, or_one(from_u[port::slope]), or_one(from_u[port::integral])};
  }
  double row_scale(int p) const {
    return p <= port::right ? flux_scale : scales[Orientation::component(p)];
  }

  void add_link(Epetra_CrsMatrix &pieces, const PortMatrix &link_matrix, int link,
                int shift) const {
    const auto add = [&](int row_dof, int column_dof, std::complex<double> value) {
      const int row = index(row_dof, shift);
      const std::array<int, 2> columns{index(column_dof, shift), index(column_dof, shift) + 1};
      const std::array<double, 4> block{value.real(), -value.imag(), value.imag(), value.real()};
      pieces.InsertGlobalValues(row, 2, block.data(), columns.data());
      pieces.InsertGlobalValues(row + 1, 2, &block[2], columns.data());
    };
    for (int out = 0; out < port::count; ++out) {
      if (is_prescribed_input(link, out))
        add(input_dof(link, out), input_dof(link, out), 1);
      if (is_prescribed_output(link, out))
        continue;
      const int row = output_dof(link, out);
      if (out > port::right)
        add(row, row, -1);
      for (int in = 0; in < port::count; ++in)
        add(row, input_dof(link, in),
            std::complex<double>(link_matrix[out][in]) * scales[Orientation::component(in)] /
                row_scale(out));
    }
  }

  const TraceSolverType type;
  const Orientation orientation;
  const int shifts;
  const std::vector<Mesh::NodeDofs> nodes;
  const int links;
  const Communicator communicator;
  const bool holds_left_end, holds_right_end;
  std::array<double, traces_per_node> scales{};
  double flux_scale = 1;

  const std::unique_ptr<Epetra_Comm> comm;
  const Epetra_Map owned, touched;
  const Epetra_Export to_owned;
  const Epetra_Import to_touched;
  Epetra_Vector local, right_hand_side, solution;
  std::unique_ptr<Epetra_CrsMatrix> matrix;
  std::unique_ptr<SparseSolver> solver;
};

TrilinosChain::TrilinosChain(TraceSolverType type, const TraceProblem &problem,
                             std::vector<Mesh::NodeDofs> nodes)
    : implementation(std::make_unique<Implementation>(type, problem, std::move(nodes))) {}

TrilinosChain::~TrilinosChain() = default;

void TrilinosChain::factorize(const PortMatrices &links) {
  implementation->factorize(links);
}

void TrilinosChain::solve(std::vector<PortValues> &ports, const PortValues *boundary) {
  implementation->solve(ports, boundary);
}

} // namespace ostrovsky::internal
