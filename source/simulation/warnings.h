#pragma once

#include "simulation/data_check.h"
#include "simulation/error_budget.h"

namespace ostrovsky::internal {

class MeshControl;

/// What a run promises unless it warns: the relative error is below this.
double promised_error(const Settings &settings);

/// Puts an ErrorBudget into words, with what would cure the run.
class AccuracyWarnings {
public:
  /// All must outlive it. `control` is null for a fixed mesh.
  AccuracyWarnings(const Problem &problem, const Settings &settings, const Scales &scales,
                   const DataCheck &data, const MeshControl *control);

  /// `wave` is the norm that errors count against. Both are empty if there is no cause to warn.
  std::optional<std::string> of_space(const ErrorBudget &budget, double wave, double time) const;
  std::optional<std::string> of_time(const ErrorBudget &budget, double wave) const;

  /// Enough to bring the spatial error well below the promise. `time` is how far the run has got.
  double cells_needed(const ErrorBudget &budget, double wave, double time) const;

private:
  std::optional<std::string> of_automatic_mesh(const ErrorBudget &budget, double wave,
                                               double time) const;
  std::string cure_for_rough_data(const ErrorBudget &budget, double error) const;

  const Problem &problem;
  const Settings &settings;
  const Scales &scales;
  const DataCheck &data;
  const MeshControl *control;
};

/// A warning if the cells are so small that round-off spoils the dispersive term. `epsilon` is that
/// of the numbers in which they are condensed.
std::optional<std::string> round_off_warning(double smallest_cell, int degree, double beta,
                                             double end_time, double epsilon);

} // namespace ostrovsky::internal
