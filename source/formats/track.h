#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// In degrees.
struct Place {
  double longitude, latitude;
};

/// As "57.2, 25.12".
std::string describe(const Place &place);

/// From "57.2, 25.12", with the longitude first unless letters say otherwise: "25.12N 57.2E".
Place parse_place(const std::string &text);

/// Geodesics on the WGS84 ellipsoid from place to place.
class Track {
public:
  /// From two places or more, parted by semicolons.
  explicit Track(const std::string &text);

  double length() const { return starts.back(); }

  /// The longitude goes on past ±180° without a jump.
  Place place_at(double x) const;

  /// The direction of travel, in radians clockwise from north.
  double heading_at(double x) const;

  /// The most that it turns at a place, in degrees.
  double sharpest_turn() const;

  std::vector<Place> places;

private:
  std::pair<Place, double> follow(double x) const;

  std::vector<double> starts, azimuths; ///< Of each leg.
};

} // namespace ostrovsky::internal
