#pragma once

#include "ocean/ocean_model.h"
#include "output/dataset.h"
#include "output/output_settings.h"

namespace ostrovsky::internal {

/// What solution.nc holds.
class SolutionFields {
public:
  SolutionFields(const Problem &problem, const OutputSettings &output,
                 const std::vector<double> &points);

  Dataset::Record record(double time, const std::vector<double> &samples) const;

  Dataset dataset; ///< Without records.

private:
  std::vector<OceanModel::Edges> edges;
};

/// The array `y` of the probes, in two dimensions.
void add_probe_lines(Dataset &dataset, const OutputSettings &output);

/// The arrays `longitude` and `latitude` at some x, if there is a track.
void add_positions(Dataset &dataset, const std::string &dimension, const std::vector<double> &x,
                   const OutputSettings &output);

} // namespace ostrovsky::internal
