#pragma once

#include <ostrovsky/problem.h>

#include "formats/track.h"
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ostrovsky::internal {

class OceanModel;
struct ReliefMap;

/// Of summary.json, solution.nc and the tables beside them.
constexpr int results_format_version = 1;

/// What to write, and what the files say about the run.
struct OutputSettings {
  bool wants(const std::string &format) const { return formats.count(format) > 0; }

  bool on_disk = true, in_memory = false; ///< Where the results go.
  std::string directory;
  int points = 0;
  std::set<std::string> formats;
  std::vector<double> probes;
  std::vector<double> probe_lines;      ///< In two dimensions, the y of each probe.
  std::vector<double> lines;            ///< In two dimensions, the y of the snapshots.
  std::optional<double> probe_interval; ///< Else a row for each step.
  double probe_accuracy = 0;            ///< Between the steps, relative to the amplitude.
  double checkpoint_interval = 0;
  bool records_mesh = false; ///< At each snapshot, because it changes.

  std::string case_name;
  std::string parameters;                  ///< The run as it was understood, as a parameter file.
  std::shared_ptr<const OceanModel> ocean; ///< Set for an ocean run, which is in SI units.
  std::optional<Track> track;
  std::function<ReliefMap()> relief_map; ///< If the bottom is from a grid.
  int levels = 0;                        ///< Of moorings.nc; zero if there is none.
  /// The date of t = 0 in seconds since 1970, if a record gave one.
  std::optional<double> time_origin;
};

/// The choices of `Output/Formats`.
std::vector<std::string> format_names();

} // namespace ostrovsky::internal
