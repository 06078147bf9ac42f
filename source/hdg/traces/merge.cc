#include "hdg/traces/merge.h"

namespace ostrovsky::internal {
namespace {

using Complex = std::complex<long double>;
constexpr int traces = traces_per_node;
using NodeMatrix = std::array<std::array<Complex, traces>, traces>;

/// The node equations say that fluxes cancel, and that the q̂ and v̂ given out are the node's own.
NodeMatrix minus_own_traces() {
  NodeMatrix matrix{};
  matrix[1][1] = matrix[2][2] = -1;
  return matrix;
}

/// −A⁻¹ by cofactors, which unlike pivoting is blind to the different units of the traces.
NodeMatrix negative_inverse(const NodeMatrix &a) {
  NodeMatrix result;
  for (int i = 0; i < traces; ++i)
    for (int j = 0; j < traces; ++j) {
      const int i1 = (i + 1) % traces;
      const int i2 = (i + 2) % traces;
      const int j1 = (j + 1) % traces;
      const int j2 = (j + 2) % traces;
      result[j][i] = a[i1][j1] * a[i2][j2] - a[i1][j2] * a[i2][j1];
    }
  const Complex determinant =
      a[0][0] * result[0][0] + a[0][1] * result[1][0] + a[0][2] * result[2][0];
  const Complex factor = -std::conj(determinant) / std::norm(determinant);
  for (auto &row : result)
    for (Complex &entry : row)
      entry *= factor;
  return result;
}

/// The equations of two runs, sorted by whether a row or column belongs to the node between them
/// or to the outer ports.
struct SortedEquations {
  NodeMatrix node_node = minus_own_traces();
  std::array<std::array<Complex, port::count>, traces> node_outer{};
  std::array<std::array<Complex, traces>, port::count> outer_node{};
  PortMatrix outer_outer{};

  void add(const PortMatrix &run, bool is_left_run, Orientation orientation) {
    for (int out = 0; out < port::count; ++out)
      for (int in = 0; in < port::count; ++in) {
        const bool outer_column = orientation.takes_in_at_left(in) == is_left_run;
        const int row = Orientation::component(out);
        const int column = Orientation::component(in);
        if (orientation.gives_out_at_left(out) == is_left_run)
          (outer_column ? outer_outer[out][in] : outer_node[out][column]) += run[out][in];
        else
          (outer_column ? node_outer[row][in] : node_node[row][column]) += run[out][in];
      }
  }
};

} // namespace

MergedPair merge(const PortMatrix &left, const PortMatrix &right, Orientation orientation) {
  SortedEquations equations;
  equations.add(left, true, orientation);
  equations.add(right, false, orientation);
  const NodeMatrix solve = negative_inverse(equations.node_node);

  MergedPair pair{equations.outer_outer, {}};
  auto *entry = pair.entries.begin();
  for (int column = 0; column < traces; ++column)
    for (int row = 0; row < traces; ++row)
      *entry++ = solve[row][column];
  for (int column = 0; column < traces; ++column)
    for (int out = 0; out < port::count; ++out)
      *entry++ = equations.outer_node[out][column];
  for (int in = 0; in < port::count; ++in)
    for (int row = 0; row < traces; ++row) {
      Complex node_from_port = 0;
      for (int k = 0; k < traces; ++k)
        node_from_port += solve[row][k] * equations.node_outer[k][in];
      *entry++ = node_from_port;
      for (int out = 0; out < port::count; ++out)
        pair.ports[out][in] += equations.outer_node[out][row] * node_from_port;
    }
  return pair;
}

std::array<PortValues, port::count> close_periodically(const PortMatrix &run) {
  NodeMatrix node = minus_own_traces();
  for (int out = 0; out < port::count; ++out)
    for (int in = 0; in < port::count; ++in)
      node[Orientation::component(out)][Orientation::component(in)] += run[out][in];
  const NodeMatrix solve = negative_inverse(node);
  std::array<PortValues, port::count> result;
  for (int in = 0; in < port::count; ++in)
    for (int out = 0; out < port::count; ++out)
      result[in][out] = solve[Orientation::component(in)][Orientation::component(out)];
  return result;
}

} // namespace ostrovsky::internal
