#pragma once

#include "output/output_settings.h"
#include <ostrovsky/solution.h>

#include <cmath>
#include <string_view>

namespace ostrovsky::internal {

/// The least and the greatest u at a probe so far, and when each first came.
struct ProbeExtremes {
  void offer(double time, double value);

  double min = HUGE_VAL, time_of_min = 0, max = -HUGE_VAL, time_of_max = 0;
};

/// The time, then u at each probe.
using ProbeRow = std::vector<double>;

/// Of the text of probes.csv.
std::vector<ProbeRow> parse_probe_rows(std::string_view text);

/// Follows the probes through the steps and between them. All ranks take part.
class ProbeRecord {
public:
  /// Goes on from `time`, with the extremes found until then.
  ProbeRecord(const OutputSettings &output, const Domain &domain, double time,
              std::vector<ProbeExtremes> so_far);

  /// The rows that a new step adds to probes.csv.
  std::vector<ProbeRow> follow(const Solution &solution);

  std::vector<ProbeExtremes> extremes;

  /// In an ocean run: u_x at each probe, for each row that `follow` gave last.
  std::vector<std::vector<double>> slopes;

private:
  std::vector<double> row_times(double until) const;

  void add_slopes(const std::vector<double> &values_beside);

  const OutputSettings &output;
  std::vector<double> beside; ///< A point before and one after each probe, for the slopes.
  std::vector<double> beside_lines;
  double last_time;
};

} // namespace ostrovsky::internal
