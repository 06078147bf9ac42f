#include "base/require.h"
#include "casts/grid_water.h"
#include "formats/current_table.h"
#include "formats/grids/field.h"
#include "model/properties.h"
#include "parameters/ocean_inputs.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

const std::string formula_key = "Ocean/Current";
const std::string file_key = "Ocean/Current file";

using Stations = std::vector<std::pair<double, Current>>;

/// Linear in x between the stations, which are at least two.
Current between(const Stations &stations, double x) {
  const auto after = std::partition_point(stations.begin() + 1, stations.end() - 1,
                                          [&](const auto &station) { return station.first < x; });
  const double part =
      std::clamp((x - after[-1].first) / (after->first - after[-1].first), 0.0, 1.0);
  const Current &left = after[-1].second;
  const Current &right = after->second;
  const std::vector<double> &depths =
      left.corners.size() > right.corners.size() ? left.corners : right.corners;
  std::vector<double> speeds(depths.size());
  std::transform(depths.begin(), depths.end(), speeds.begin(), [&](double depth) {
    return (1 - part) * left.at(depth) + part * right.at(depth);
  });
  return tabulated_current(depths, std::move(speeds));
}

void read_file(Reading &reading, Transect &transect) {
  Parameters &parameters = reading.parameters;
  const Domain &domain = reading.result.problem.domain;
  const auto file = parameters.input(file_key).netcdf();
  if (!file) {
    const Current current = read_current_table(parameters.table(file_key),
                                               range_of(transect.depth, domain, "Ocean/Depth").max,
                                               reading.result.remarks);
    transect.current = [same = current](double) { return same; };
    return;
  }
  require(
      is_grid(*file),
      "{} is no grid over longitude and latitude. Give a profile as a table of depth and current.",
      file->name);
  const Stations stations =
      read_grid_currents(*file, track_for(file_key, reading), domain.left, domain.right,
                         parameters.text_or_empty("Ocean/Time index"), reading.result.remarks);
  std::vector<double> numbers;
  for (const auto &[x, current] : stations)
    for (const double depth : current.corners)
      numbers.push_back(current.at(depth));
  parameters.note_contents(file_key, numbers);
  transect.current = [stations](double x) { return between(stations, x); };
  transect.current_varies = true;
}

} // namespace

void read_current(Reading &reading, Transect &transect) {
  Parameters &parameters = reading.parameters;
  if (parameters.is_set(file_key) && parameters.is_set(formula_key))
    Parameters::refuse(file_key, "Current is given too. Remove one.");
  if (parameters.is_set(file_key))
    Parameters::blaming(file_key, [&] { read_file(reading, transect); });
  if (!parameters.is_set(formula_key))
    return;
  SpaceTimeFunction formula;
  std::tie(formula, transect.current_varies) = parameters.function_of_x_and_depth(formula_key);
  constexpr int panels = 128;
  transect.current = [formula, depth = transect.depth](double x) {
    return Current{tabulated(holding(formula, 0, x), 0, depth(x), panels), {}};
  };
}

} // namespace ostrovsky::internal
