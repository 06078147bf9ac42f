#include "formats/bathymetry.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"

#include <GeographicLib/Geodesic.hpp>

namespace ostrovsky::internal {

namespace {

const std::vector<std::string> depth_names{
    "depth",    "h",    "water depth", "bathymetry",   "z",    "elevation", "height", "elev",
    "altitude", "topo", "topography",  "bottom depth", "bathy"};

/// A length measured on a sphere is this far from the ellipsoid's.
constexpr double length_tolerance = 0.006;

struct TrackColumns {
  std::size_t longitude, latitude, depth;
};

std::optional<TrackColumns> find_track(const Table &table, const Domain &domain) {
  auto longitude = table.find({"longitude", "lon", "long", "lng"});
  auto latitude = table.find({"latitude", "lat"});
  const auto depth = table.find(depth_names);
  if (longitude && latitude && depth && !table.find(position_names))
    return TrackColumns{*longitude, *latitude, *depth};
  if (table.width() != 3 ||
      !(table.header.empty() ||
        (table.find({"x"}) == 0U && table.find({"y"}) == 1U && table.header[0].unit.empty())))
    return std::nullopt;
  const Extent first(read_column(table, 0));
  const Extent second(read_column(table, 1));
  if (first.least < -360 || first.most > 360 || second.least < -90 || second.most > 90 ||
      first.span() >= domain.length() / 2)
    return std::nullopt;
  return TrackColumns{0, 1, 2};
}

std::vector<double> distances_along(const Table &table, const TrackColumns &columns) {
  const std::vector<double> longitudes = read_column(table, columns.longitude);
  const std::vector<double> latitudes = read_column(table, columns.latitude);
  std::vector<double> distances(table.size(), NAN);
  std::optional<std::size_t> last;
  double total = 0;
  double farthest = 0;
  std::size_t first = 0;
  const auto between = [&](std::size_t a, std::size_t b) {
    double metres = 0;
    GeographicLib::Geodesic::WGS84().Inverse(latitudes[a], longitudes[a], latitudes[b],
                                             longitudes[b], metres);
    return metres;
  };
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (std::isnan(longitudes[row] + latitudes[row]))
      continue;
    require(std::abs(latitudes[row]) <= 90 && std::abs(longitudes[row]) <= 360,
            "{}: {:g}, {:g} is no longitude and latitude.", table.place(row), longitudes[row],
            latitudes[row]);
    first = last ? first : row;
    total += last ? between(*last, row) : 0;
    farthest = std::max(farthest, between(first, row));
    distances[row] = total;
    last = row;
  }
  require(total <= 2 * farthest,
          "{}: The points go back and forth, as those of a grid do. Give them in order along one "
          "track.",
          table.file_name);
  return distances;
}

/// A track in a map's metres: x and y, or easting and northing, of which both change.
std::optional<Curve> read_mapped_track(const Table &table, Remarks &remarks) {
  const auto east = table.find({"easting", "x"});
  const auto north = table.find({"northing", "y"});
  const auto depth = table.find(depth_names);
  if (!east || !north || !depth || table.find({"distance", "dist", "range"}))
    return std::nullopt;
  std::vector<double> x = read_column(table, *east);
  std::vector<double> y = read_column(table, *north);
  convert_column(x, table, *east, "m", remarks);
  convert_column(y, table, *north, "m", remarks);
  if (Extent(y).span() < 0.01 * Extent(x).span() && table.header[*east].name == "x")
    return std::nullopt;
  std::vector<double> distances{0};
  for (std::size_t row = 1; row < table.size(); ++row)
    distances.push_back(distances.back() + std::hypot(x[row] - x[row - 1], y[row] - y[row - 1]));
  require(distances.back() <= 2 * std::hypot(Extent(x).span(), Extent(y).span()),
          "{}: The points have gaps, or go back and forth. Give them in order along one track.",
          table.file_name);
  remarks.notes.push_back(fmt::format("{}: x runs along the points from the first, for {:.6g} m.",
                                      table.file_name, distances.back()));
  return read_curve(table, distances, {*east, *depth}, "m", remarks);
}

Curve read_track(const Table &table, const TrackColumns &columns, const Domain &domain,
                 Remarks &remarks) {
  Curve curve = read_curve(table, distances_along(table, columns),
                           {columns.longitude, columns.depth}, "m", remarks);
  const double length = curve.x.back();
  remarks.notes.push_back(fmt::format("{}: Took longitude and latitude from columns {} and {}. x "
                                      "runs from the first point, for {:.6g} m.",
                                      table.file_name, columns.longitude + 1, columns.latitude + 1,
                                      length));
  if (domain.right > length && domain.right < length * (1 + length_tolerance))
    for (double &x : curve.x)
      x *= domain.right / length;
  return curve;
}

} // namespace

Curve read_bathymetry(const Table &table, const Domain &domain, Remarks &remarks) {
  const std::optional<TrackColumns> track = find_track(table, domain);
  std::optional<Curve> along =
      track ? read_track(table, *track, domain, remarks) : read_mapped_track(table, remarks);
  Curve curve = along ? std::move(*along)
                      : read_curve(table, choose_columns(table, position_names, depth_names),
                                   {"m", "m"}, remarks);

  std::vector<double> inside;
  for (std::size_t i = 0; i < curve.x.size(); ++i)
    if (curve.x[i] >= domain.left && curve.x[i] <= domain.right)
      inside.push_back(curve.y[i]);
  const bool named_height =
      table.find(depth_names) &&
      is_one_of(table.header[*table.find(depth_names)].name,
                {"elevation", "height", "elev", "altitude", "topo", "topography"});
  if (median(inside.empty() ? curve.y : inside) < 0 ||
      (named_height && Extent(curve.y).least < 0)) {
    for (double &height : curve.y)
      height = -height;
    remarks.notes.push_back(table.file_name + ": Read negative heights as depths.");
  }
  for (std::size_t i = 0; i < curve.x.size(); ++i)
    require(
        curve.y[i] > 0 || curve.x[i] < domain.left || curve.x[i] > domain.right,
        "{}: There is land at x = {:g} m. The depth must be positive, so end the domain before it.",
        table.file_name, curve.x[i]);
  return curve;
}

} // namespace ostrovsky::internal
