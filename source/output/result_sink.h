#pragma once

#include "output/dataset.h"
#include "output/format.h"

#include <array>

namespace ostrovsky::internal {

/// What a step adds to the results.
struct StepRows {
  const Solution &solution;
  std::optional<double> l2_error;
  std::vector<ProbeRow> probes;
  std::vector<Dataset::Record> moorings; ///< Of an ocean run, one for each row of the probes.
};

/// Takes the results of a run as they come, on the root rank.
class ResultSink {
public:
  virtual ~ResultSink() = default;
  virtual void add(const StepRows &rows) = 0;
  virtual void add(const Snapshot &snapshot) = 0;
  /// Puts all on the disk, and notes how far it has got.
  virtual void sync(Marks & /*marks*/) {}
};

/// The columns of diagnostics.csv, without the error.
struct DiagnosticColumn {
  const char *name, *description, *si_unit, *plane_unit;
};
constexpr std::array<DiagnosticColumn, 8> diagnostic_columns{{
    {"t", "time of each step", "s", "s"},
    {"dt", "length of the step", "s", "s"},
    {"mass", "integral of u", "m2", "m3"},
    {"energy", "half the integral of u squared", "m3", "m4"},
    {"hamiltonian", "Hamiltonian", "m4 s-1", "m5 s-1"},
    {"min", "least u", "m", "m"},
    {"max", "greatest u", "m", "m"},
    {"resolution", "relative size of what the cells lack", "1", "1"},
}};

inline std::array<double, diagnostic_columns.size()> diagnostics_row(const Solution &solution) {
  const Diagnostics &now = solution.diagnostics();
  return {solution.time(), solution.last_step(), now.mass, now.energy, now.hamiltonian, now.min,
          now.max,         now.resolution};
}

/// A row of mesh.csv: a run of equal cells.
struct EqualCells {
  double left, right;
  std::size_t cells;
};

inline std::vector<EqualCells> runs_of_equal_cells(const std::vector<double> &nodes) {
  std::vector<EqualCells> runs;
  for (std::size_t first = 0, last = 1; last < nodes.size(); ++last) {
    const double size = nodes[first + 1] - nodes[first];
    if (last + 1 < nodes.size() && std::abs(nodes[last + 1] - nodes[last] - size) < 1e-4 * size)
      continue;
    runs.push_back({nodes[first], nodes[last], last - first});
    first = last;
  }
  return runs;
}

} // namespace ostrovsky::internal
