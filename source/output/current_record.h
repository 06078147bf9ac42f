#pragma once

#include "ocean/ocean_model.h"
#include "output/current_extremes.h"
#include "output/dataset.h"
#include "output/probe_record.h"

namespace ostrovsky::internal {

/// Follows the water under the waves of an ocean run: what moorings.nc holds, and the extremes.
class CurrentRecord {
public:
  static constexpr const char *file_name = "moorings.nc";

  CurrentRecord(const OutputSettings &output, const Domain &domain, CurrentExtremes so_far);

  /// For a row of the probes, and u_x at each.
  Dataset::Record record(const ProbeRow &row, const std::vector<double> &slopes);

  /// Looks along the whole transect. All ranks take part.
  void survey(const Solution &solution);

  /// With those of the probes between their rows.
  CurrentExtremes extremes(const std::vector<ProbeExtremes> &probes);

  Dataset moorings; ///< Without records.

private:
  void offer(double x, double surface, double bed);

  const OutputSettings &output;
  const Domain domain;
  std::vector<WaveWater> waters;
  std::vector<double> depths;
  std::vector<OceanModel::Edges> edges; ///< At equal distances.
  CurrentExtremes largest;
};

} // namespace ostrovsky::internal
