#include "output/solution_fields.h"

#include "model/terms.h"

#include <algorithm>

namespace ostrovsky::internal {

void add_probe_lines(Dataset &dataset, const OutputSettings &output) {
  if (!output.probe_lines.empty())
    dataset.arrays.push_back({"y", {"probe"}, "distance across", "m", output.probe_lines});
}

void add_positions(Dataset &dataset, const std::string &dimension, const std::vector<double> &x,
                   const OutputSettings &output) {
  if (!output.track)
    return;
  std::vector<double> east;
  std::vector<double> north;
  for (const double at : x) {
    const Place place = output.track->place_at(at);
    east.push_back(place.longitude);
    north.push_back(place.latitude);
  }
  dataset.arrays.push_back({"longitude", {dimension}, "longitude", "degrees_east", east});
  dataset.arrays.push_back({"latitude", {dimension}, "latitude", "degrees_north", north});
}

SolutionFields::SolutionFields(const Problem &problem, const OutputSettings &output,
                               const std::vector<double> &points) {
  const auto sampled = [&](const Coefficient &function) {
    std::vector<double> values(points.size());
    std::transform(points.begin(), points.end(), values.begin(), function);
    return values;
  };
  std::vector<Dataset::Array> &arrays = dataset.arrays;
  dataset.dimensions = {{"x", points.size()}};
  arrays = {{"time", {"time"}, "time", "s"}, {"x", {"x"}, "distance", "m", points}};
  for (const Term &term : terms)
    if (applies(term, problem))
      arrays.push_back({term.name,
                        {"x"},
                        term.description,
                        term.si_unit,
                        sampled(problem.equation.*term.member)});
  if (output.ocean)
    arrays.push_back({"depth", {"x"}, "water depth", "m", sampled(output.ocean->transect.depth)});
  if (!problem.equation.local_viscosity.is_zero())
    arrays.push_back({"viscosity",
                      {"x"},
                      "viscosity against trapped short waves",
                      "m2 s-1",
                      sampled(problem.equation.local_viscosity)});
  add_positions(dataset, "x", points, output);
  std::vector<std::string> field{"time", "x"};
  if (!output.lines.empty()) {
    field = {"time", "y", "x"};
    dataset.dimensions.emplace_back("y", output.lines.size());
    arrays.push_back({"y", {"y"}, "distance across", "m", output.lines});
  }
  arrays.push_back(
      {"u", field, output.ocean ? "upward displacement at the mode's maximum" : "u", "m"});
  if (!output.ocean)
    return;
  arrays.push_back({"surface_current", field, "current along x at the surface", "m s-1"});
  arrays.push_back({"bed_current", field, "current along x at the sea bed", "m s-1"});
  for (const double x : points)
    edges.push_back(output.ocean->edges_at(x));
}

Dataset::Record SolutionFields::record(double time, const std::vector<double> &samples) const {
  Dataset::Record parts{{time}, samples};
  if (!edges.empty())
    for (const auto line : {&OceanModel::Edges::surface, &OceanModel::Edges::bed}) {
      std::vector<double> &currents = parts.emplace_back(samples.size());
      for (std::size_t i = 0; i < samples.size(); ++i)
        currents[i] = (edges[i % edges.size()].*line).current(samples[i]);
    }
  return parts;
}

} // namespace ostrovsky::internal
