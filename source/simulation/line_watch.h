#pragma once

#include "base/archive.h"
#include "simulation/discrete_problem.h"
#include "simulation/line_data.h"

#include <optional>

namespace ostrovsky::internal {

/// Watches whether the lines in y are enough, as ErrorBudget watches the cells.
class LineWatch {
public:
  /// The problem must outlive it.
  LineWatch(const Problem &problem, double end_time);

  /// For each new state. `wave` is the norm that errors count against. `steepening` is how often
  /// the flux can turn the waves over in the whole run.
  void observe(const DiscreteProblem &space, const Field &u, double time, double wave,
               double steepening);

  /// Relative, and at its worst so far.
  double error(double wave) const;
  /// At least half as many again as there are; zero in one dimension.
  int lines_needed(double wave) const;
  std::optional<std::string> warning(double wave) const;

  void transfer(Archive &archive);

private:
  const Problem &problem;
  const LineData data;
  const bool modes_interact;
  double missing = 0; ///< The norm of the modes beyond the last, from the decay of the others.
  double decay = 0;   ///< Of the spectrum then, over a quarter of its length.
  double worst_time = 0;
};

} // namespace ostrovsky::internal
