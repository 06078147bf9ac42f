#pragma once

#include "output/result_sink.h"
#include "output/solution_fields.h"

namespace ostrovsky::internal {

/// Keeps the results in memory, with the names that they have in their files.
class ResultArrays : public ResultSink {
public:
  /// `mooring_arrays` is null unless it is an ocean run.
  ResultArrays(const Problem &problem, const OutputSettings &output,
               const std::vector<double> &points, const Dataset *mooring_arrays);

  void add(const StepRows &rows) override;
  void add(const Snapshot &snapshot) override;

  std::vector<ProbeRow> probe_rows() const;

private:
  const SolutionFields fields;
  const bool has_moorings, has_mesh;

public:
  /// `probes` is all of moorings.nc in an ocean run. Those that a run does not have are empty.
  Dataset solution, diagnostics, probes, mesh;
};

} // namespace ostrovsky::internal
