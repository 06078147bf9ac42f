#pragma once

#include "output/current_extremes.h"
#include "output/output_settings.h"
#include "output/probe_record.h"
#include <ostrovsky/simulation.h>

#include <utility>

namespace ostrovsky::internal {

/// Relative differences from a more accurate run.
struct Verification {
  double at_end = 0;
  std::vector<double> at_probes;
};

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
  std::vector<ProbeExtremes> probes;
  std::optional<Verification> verified;
  int cells = 0;
  std::optional<CurrentExtremes> currents{};
};

std::string as_json(const Summary &summary, const Problem &problem, const OutputSettings &output);

/// The fields of a summary.json as the cells of a table: `final.mass` becomes `final_mass`. Empty
/// if the text is no JSON object.
std::vector<std::pair<std::string, std::string>> flattened(const std::string &json);

} // namespace ostrovsky::internal
