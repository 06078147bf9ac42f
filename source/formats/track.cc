#include "formats/track.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"
#include "base/text.h"
#include "formats/table_cell.h"

#include <GeographicLib/Geodesic.hpp>

#include <algorithm>
#include <regex>

namespace ostrovsky::internal {

namespace {

using GeographicLib::Geodesic;

} // namespace

std::string describe(const Place &place) {
  return fmt::format("{:.6g}, {:.6g}", place.longitude, place.latitude);
}

Place parse_place(const std::string &text) {
  static const std::regex pattern(
      R"(([-+]?[\d.]+(?:e[-+]\d+)?) ?(?:°)? ?([nsew]?)[ ,]+([-+]?[\d.]+(?:e[-+]\d+)?) ?(?:°)? ?([nsew]?))");
  std::string words = fold(text);
  if (words.size() > 2 && words.front() == '(' && words.back() == ')')
    words = trim(words.substr(1, words.size() - 2));
  std::smatch match;
  require(words.size() < 100 && std::regex_match(words, match, pattern) && parse_number(match[1]) &&
              parse_number(match[3]),
          "{} is no place. Write the longitude and the latitude in degrees, as 57.2, 25.12, and a "
          "semicolon between places.",
          quote(trim(text)));
  const auto degrees = [&](int group) {
    return std::strtod(match[group].str().c_str(), nullptr) *
           (is_one_of(match[group + 1].str(), {"s", "w"}) ? -1 : 1);
  };
  const auto is_latitude = [&](int group) { return is_one_of(match[group + 1].str(), {"n", "s"}); };
  const auto is_longitude = [&](int group) {
    return is_one_of(match[group + 1].str(), {"e", "w"});
  };
  const bool swapped = is_latitude(1) || is_longitude(3);
  require(!swapped || !(is_latitude(3) || is_longitude(1)),
          "{} needs one longitude and one latitude.", quote(trim(text)));
  const Place place{degrees(swapped ? 3 : 1), degrees(swapped ? 1 : 3)};
  require(std::abs(place.latitude) <= 90 && std::abs(place.longitude) <= 720,
          "{} is not on the Earth. The longitude comes first, and then the latitude, up to 90.",
          quote(trim(text)));
  return place;
}

Track::Track(const std::string &text) : starts{0} {
  for (const std::string &item : split_list(text, ";"))
    if (!item.empty())
      places.push_back(parse_place(item));
  require(places.size() >= 2, "A track needs two places or more, as 57.2, 25.12; 56.48, 25.52.");
  require(places.size() <= limits::list_items, "The track has {} places; the limit is {}.",
          places.size(), limits::list_items);
  for (std::size_t i = 1; i < places.size(); ++i) {
    const Place &from = places[i - 1];
    Place &to = places[i];
    to.longitude -= 360 * std::round((to.longitude - from.longitude) / 360);
    double metres = 0, first = 0, last = 0;
    Geodesic::WGS84().Inverse(from.latitude, from.longitude, to.latitude, to.longitude, metres,
                              first, last);
    require(metres > 1e-3, "The track has the place {} twice in a row.", describe(to));
    starts.push_back(starts.back() + metres);
    azimuths.push_back(first);
  }
}

std::pair<Place, double> Track::follow(double x) const {
  const auto leg = std::upper_bound(starts.begin() + 1, starts.end() - 1, x) - starts.begin() - 1;
  Place place{};
  double azimuth = 0;
  Geodesic::WGS84().Direct(places[leg].latitude, places[leg].longitude, azimuths[leg],
                           x - starts[leg], place.latitude, place.longitude, azimuth);
  place.longitude -= 360 * std::round((place.longitude - places[leg].longitude) / 360);
  return {place, azimuth * pi / 180};
}

Place Track::place_at(double x) const {
  return follow(x).first;
}

double Track::heading_at(double x) const {
  return follow(x).second;
}

double Track::sharpest_turn() const {
  double sharpest = 0;
  for (std::size_t leg = 1; leg < azimuths.size(); ++leg)
    sharpest = std::max(
        sharpest,
        std::abs(std::remainder(azimuths[leg] - heading_at(starts[leg] - 5e-4) * 180 / pi, 360)));
  return sharpest;
}

} // namespace ostrovsky::internal
