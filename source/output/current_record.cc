#include "output/current_record.h"

#include "output/solution_fields.h"

#include <cmath>

namespace ostrovsky::internal {

namespace {

constexpr int edge_intervals = 4096;

} // namespace

CurrentRecord::CurrentRecord(const OutputSettings &output, const Domain &domain,
                             CurrentExtremes so_far)
    : output(output), domain(domain), largest(std::move(so_far)) {
  largest.probes.resize(output.probes.size());
  for (int i = 0; i <= edge_intervals; ++i)
    edges.push_back(output.ocean->edges_at(
        std::min(domain.left + domain.length() * i / edge_intervals, domain.right)));
  for (const double x : output.probes) {
    waters.push_back(output.ocean->transect.water_at(x));
    for (int level = 0; level < output.levels; ++level)
      depths.push_back(waters.back().depth() * (double(level) / (output.levels - 1)));
  }
  const std::vector<std::string> field{"time", "probe", "level"};
  moorings.dimensions = {{"probe", output.probes.size()}, {"level", output.levels}};
  moorings.arrays = {{"time", {"time"}, "time", "s"},
                     {"x", {"probe"}, "distance", "m", output.probes},
                     {"depth", {"probe", "level"}, "depth below the surface", "m", depths},
                     {"u", {"time", "probe"}, "upward displacement at the mode's maximum", "m"},
                     {"current", field, "current along x", "m s-1"},
                     {"vertical_velocity", field, "upward velocity", "m s-1"},
                     {"density", field, "potential density", "kg m-3"}};
  add_probe_lines(moorings, output);
  add_positions(moorings, "probe", output.probes, output);
}

Dataset::Record CurrentRecord::record(const ProbeRow &row, const std::vector<double> &slopes) {
  Dataset::Record parts{{row[0]}, {row.begin() + 1, row.end()}, {}, {}, {}};
  for (std::size_t i = 0; i < depths.size(); ++i) {
    const std::size_t probe = i / output.levels;
    const WaveWater::Sample sample = waters[probe].at(depths[i], row[probe + 1], slopes[probe]);
    parts[2].push_back(sample.current);
    parts[3].push_back(sample.vertical_velocity);
    parts[4].push_back(sample.density);
    largest.probes[probe].vertical =
        std::fmax(largest.probes[probe].vertical, std::abs(sample.vertical_velocity));
  }
  return parts;
}

void CurrentRecord::offer(double x, double surface, double bed) {
  if (surface > largest.surface) {
    largest.surface = surface;
    largest.surface_x = x;
  }
  if (bed > largest.bed) {
    largest.bed = bed;
    largest.bed_x = x;
  }
}

void CurrentRecord::survey(const Solution &solution) {
  const std::vector<double> points = points_in_cells(solution, 2 * (domain.degree + 1));
  const std::vector<Extent> values = extents_across(solution, points);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const OceanModel::Edges &near =
        edges[std::lround((points[i] - domain.left) / domain.length() * edge_intervals)];
    for (const double u : {values[i].least, values[i].most})
      offer(points[i], std::abs(near.surface.current(u)), std::abs(near.bed.current(u)));
  }
}

CurrentExtremes CurrentRecord::extremes(const std::vector<ProbeExtremes> &probes) {
  for (std::size_t i = 0; i < probes.size() && probes[i].min <= probes[i].max; ++i) {
    const auto largest_at = [&](double z) {
      return streamline_at(z, waters[i].mode, waters[i].background)
          .largest_current(probes[i].min, probes[i].max);
    };
    largest.probes[i].surface = largest_at(0);
    largest.probes[i].bed = largest_at(-waters[i].depth());
    offer(output.probes[i], largest.probes[i].surface, largest.probes[i].bed);
  }
  return largest;
}

} // namespace ostrovsky::internal
