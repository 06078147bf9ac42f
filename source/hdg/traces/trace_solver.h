#pragma once

#include "hdg/traces/ports.h"
#include "space/space.h"
#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// [shift][cell or run of cells]
using PortMatrices = std::vector<std::vector<PortMatrix>>;

/// Solves the global equations, which make p̂ − f̂, q̂ and v̂ single-valued, for all shifts at once.
class TraceSolver {
public:
  virtual ~TraceSolver() = default;

  /// One matrix to a shift stands for all cells.
  virtual void factorize(const PortMatrices &cells) = 0;
  /// `ports` (see kernels::Iteration) holds the cells' output for zero traces, and is overwritten
  /// with the traces. `boundary` holds, by shift, what the ends of a bounded domain take in.
  virtual void solve(double *ports, const PortValues *boundary) = 0;
};

/// Reduces a rank's cells to one piece, with ports at its two ends. On several ranks, the caller
/// solves for those between `reduce` and `expand`, in place of `solve`.
class PieceSolver : public TraceSolver {
public:
  /// By shift.
  virtual const std::vector<PortMatrix> &piece() const = 0;
  /// `ends` gets the piece's output for zero traces, by shift.
  virtual void reduce(double *ports, PortValues *ends) const = 0;
  virtual void expand(double *ports, const PortValues *ends) const = 0;
};

struct TraceProblem {
  const Space &space;
  Orientation orientation;
  int shifts;
};

/// On several ranks it is a PieceSolver.
std::unique_ptr<TraceSolver> make_trace_solver(TraceSolverType type, const TraceProblem &problem);

std::unique_ptr<PieceSolver> make_merging_solver(const TraceProblem &problem);
/// Hands the whole system of a serial run to Trilinos.
std::unique_ptr<TraceSolver> make_trilinos_solver(TraceSolverType type,
                                                  const TraceProblem &problem);

/// One cell's ports for one shift, from and to the kernels' layout.
PortValues read_ports(const Layout &layout, const double *ports, int cell, int shift, int shifts);
void write_ports(const Layout &layout, double *ports, int cell, int shift, int shifts,
                 const PortValues &values);

} // namespace ostrovsky::internal
