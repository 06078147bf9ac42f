#include "output/result_arrays.h"

namespace ostrovsky::internal {

ResultArrays::ResultArrays(const Problem &problem, const OutputSettings &output,
                           const std::vector<double> &points, const Dataset *mooring_arrays)
    : fields(problem, output, points), has_moorings(output.levels > 0),
      has_mesh(output.records_mesh), solution(fields.dataset) {
  for (const DiagnosticColumn &column : diagnostic_columns)
    diagnostics.arrays.push_back({column.name,
                                  {"time"},
                                  column.description,
                                  output.lines.empty() ? column.si_unit : column.plane_unit});
  if (problem.exact_solution)
    diagnostics.arrays.push_back({"l2_error",
                                  {"time"},
                                  "distance from the exact solution, at the snapshots",
                                  output.lines.empty() ? "m1.5" : "m2"});
  if (has_moorings)
    probes = *mooring_arrays;
  else if (!output.probes.empty())
    probes = {{{"probe", output.probes.size()}},
              {{"time", {"time"}, "time", "s"},
               {"x", {"probe"}, "distance", "m", output.probes},
               {"u", {"time", "probe"}, "u", "m"}}};
  if (!has_moorings)
    add_probe_lines(probes, output);
  if (has_mesh)
    mesh.arrays = {{"t", {"time"}, "time", "s"},
                   {"left", {"time"}, "start of a run of equal cells", "m"},
                   {"right", {"time"}, "end of that run", "m"},
                   {"cells", {"time"}, "cells in that run", "1"}};
}

void ResultArrays::add(const StepRows &rows) {
  const auto row = diagnostics_row(rows.solution);
  for (std::size_t i = 0; i < diagnostics.arrays.size(); ++i)
    diagnostics.arrays[i].values.push_back(i < row.size() ? row[i] : rows.l2_error.value_or(NAN));
  for (std::size_t i = 0; i < rows.probes.size(); ++i) {
    const ProbeRow &values = rows.probes[i];
    probes.append(has_moorings ? rows.moorings[i]
                               : Dataset::Record{{values[0]}, {values.begin() + 1, values.end()}});
  }
}

void ResultArrays::add(const Snapshot &snapshot) {
  solution.append(fields.record(snapshot.time, snapshot.samples));
  if (has_mesh)
    for (const EqualCells &run : runs_of_equal_cells(snapshot.nodes))
      mesh.append({{snapshot.time}, {run.left}, {run.right}, {static_cast<double>(run.cells)}});
}

std::vector<ProbeRow> ResultArrays::probe_rows() const {
  std::vector<ProbeRow> rows;
  for (const Dataset::Array &array : probes.arrays) {
    if (array.name != "u")
      continue;
    auto next = array.values.begin();
    const auto count = static_cast<long>(probes.dimensions[0].second);
    for (const double time : probes.arrays[0].values) {
      ProbeRow &row = rows.emplace_back(1, time);
      row.insert(row.end(), next, next + count);
      next += count;
    }
  }
  return rows;
}

} // namespace ostrovsky::internal
