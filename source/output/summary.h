#pragma once

#include "output/output_settings.h"
#include <ostrovsky/simulation.h>

#include <utility>

namespace ostrovsky::internal {

/// The contents of summary.json.
struct Summary {
  std::string status; ///< finished, failed or interrupted.
  double time = 0;
  long steps = 0;
  std::optional<double> l2_error;
  Diagnostics initial, final;
  std::vector<std::string> warnings;
  Statistics statistics;
  double total_seconds = 0;
  std::string error; ///< Why the run failed.
};

std::string as_json(const Summary &summary, const Problem &problem, const OutputSettings &output);

/// The fields of a summary.json as the cells of a table: `final.mass` becomes `final_mass`. Empty
/// if the text is no JSON object.
std::vector<std::pair<std::string, std::string>> flattened(const std::string &json);

} // namespace ostrovsky::internal
