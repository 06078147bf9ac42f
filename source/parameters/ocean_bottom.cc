#include "base/require.h"
#include "formats/bathymetry.h"
#include "formats/grids/relief.h"
#include "ocean/smoothing.h"
#include "parameters/ocean_inputs.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

const std::string depth_key = "Ocean/Depth";
const std::string file_key = "Ocean/Bathymetry file";
const std::string smoothing_key = "Ocean/Smoothing";

/// The default for a grid. Less would leave its facets, and the solitons are about as long.
double usual_smoothing(double cell_size, const Domain &domain) {
  constexpr double least = 2000;
  return std::min(std::max(least, 2 * cell_size), domain.length() / 5);
}

/// With the smoothing that it gets by default.
std::pair<Coefficient, double> read_file(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Case &result = reading.result;
  const Domain &domain = result.problem.domain;
  const Input input = parameters.input(file_key);
  if (!input.netcdf())
    return {
        over_domain(read_bathymetry(parameters.table(file_key), domain, result.remarks), reading),
        0};
  GriddedBottom bottom = read_relief(input, track_for(file_key, reading), domain, result.remarks);
  parameters.note_contents(file_key, bottom.depth.y);
  result.output.relief_map = bottom.map;
  return {over_domain(std::move(bottom.depth), domain, result.remarks),
          usual_smoothing(bottom.cell_size, domain)};
}

} // namespace

Coefficient read_bottom(Reading &reading, const Waters &waters) {
  Parameters &parameters = reading.parameters;
  const Domain &domain = reading.result.problem.domain;
  Coefficient depth = waters.stations[0].column.bottom();
  double smoothing = 0;
  if (parameters.is_set(file_key) && parameters.is_set(depth_key))
    Parameters::refuse(file_key, "Depth is given too. Remove one.");
  if (parameters.is_set(file_key))
    std::tie(depth, smoothing) = Parameters::blaming(file_key, [&] { return read_file(reading); });
  else if (parameters.is_set(depth_key))
    depth = parameters.function_of_x(depth_key);
  else if (std::any_of(waters.stations.begin(), waters.stations.end(), [&](auto &station) {
             return std::abs(station.column.bottom() / depth(0) - 1) > 0.005;
           }))
    Parameters::refuse(waters.key, "The columns end at different depths, so they do not give the "
                                   "bottom. Set Depth or Bathymetry file.");

  smoothing = parameters.number_if_set(smoothing_key).value_or(smoothing);
  require_for(smoothing_key, smoothing >= 0 && smoothing <= domain.length(),
              "{} must be between 0 and the length of the domain, {:g} m, not {:g}.", smoothing_key,
              domain.length(), smoothing);
  if (smoothing == 0 || depth.is_constant())
    return depth;
  return Parameters::blaming(smoothing_key, [&] {
    return smoothed_bottom(depth, domain, smoothing, reading.result.remarks);
  });
}

} // namespace ostrovsky::internal
