#include "parameters/initial_plane.h"

#include "base/statistics.h"
#include "formats/snapshot_file.h"

namespace ostrovsky::internal {
namespace {

/// The lines through which a polynomial in y is laid.
constexpr int stencil = 8;

using Lines = std::vector<std::pair<double, std::size_t>>; ///< A y, and the curve that is there.

/// With their periodic or mirror images, as far as a stencil reaches.
Lines continued(const PlaneSnapshot &snapshot, const Transverse &across) {
  const std::vector<double> &y = snapshot.lines;
  const double end = across.start + across.width;
  const double round_off = 1e-6 * across.width;
  const double gap = y.size() > 1 ? 1.01 * (y.back() - y[0]) / double(y.size() - 1) : across.width;
  require(y[0] > across.start - round_off && y[0] < across.start + gap &&
              y.back() < end + round_off && y.back() > end - gap - round_off,
          "{} has y from {:g} to {:g}, which is not the domain, {:g} to {:g}.",
          snapshot.curves[0].file_name, y[0], y.back(), across.start, end);
  Lines lines;
  for (int image = -stencil; image <= stencil; ++image)
    for (std::size_t i = 0; i < y.size(); ++i) {
      const bool is_mirrored = across.boundary == Sides::walls && image % 2 != 0;
      lines.emplace_back((is_mirrored ? across.start + end - y[i] : y[i]) + image * across.width,
                         i);
    }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end(),
                          [&](auto &a, auto &b) { return b.first - a.first < round_off; }),
              lines.end());
  return lines;
}

} // namespace

bool read_initial_plane(Reading &reading, const std::string &key) {
  std::optional<PlaneSnapshot> snapshot;
  if (const auto file = reading.parameters.input(key).netcdf())
    snapshot = read_last_plane(*file);
  if (!snapshot)
    return false;
  Problem &problem = reading.result.problem;
  const std::string name = snapshot->curves[0].file_name;
  require(problem.transverse.exists(), "{} has two dimensions. Set Transverse/Width.", name);
  reading.result.remarks.notes.push_back(
      fmt::format("{}: Took the snapshot of t = {:g}, which becomes t = 0.", name, snapshot->time));

  std::vector<double> numbers;
  std::vector<SpaceFunction> curves;
  std::size_t tallest = 0;
  for (const Curve &curve : snapshot->curves) {
    numbers.insert(numbers.end(), curve.y.begin(), curve.y.end());
    if (Extent(curve.y).span() > Extent(snapshot->curves[tallest].y).span())
      tallest = curves.size();
    Remarks as_for_the_first;
    curves.push_back(curves.empty() ? over_domain(curve, reading)
                                    : over_domain(curve, problem.domain, as_for_the_first));
  }
  warn_if_sparse(snapshot->curves[tallest], reading.result.remarks);
  reading.parameters.note_contents(key, numbers);
  problem.transverse.initial_condition =
      [curves, lines = continued(*snapshot, problem.transverse)](double x, double y) {
        const auto after = std::lower_bound(lines.begin(), lines.end(), Lines::value_type{y, 0});
        if (after->first == y)
          return curves[after->second](x);
        double sum = 0;
        for (auto line = after - stencil / 2; line != after + stencil / 2; ++line) {
          double weight = 1;
          for (auto other = after - stencil / 2; other != after + stencil / 2; ++other)
            weight *= other == line ? 1 : (y - other->first) / (line->first - other->first);
          sum += weight * curves[line->second](x);
        }
        return sum;
      };
  return true;
}

} // namespace ostrovsky::internal
