#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// One row of sweep.csv.
struct SweepResult {
  std::vector<std::string> input;
  std::string directory;
  std::string summary; ///< The case's summary.json; empty if it wrote none.
  std::string error;   ///< Empty unless it failed.
};

/// The input's columns, the fields of the summaries, and the directories.
std::string as_csv(const std::vector<std::string> &titles, const std::vector<SweepResult> &results);

} // namespace ostrovsky::internal
