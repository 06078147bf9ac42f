#include "base/interpolant.h"
#include "base/require.h"
#include "casts/doubts.h"
#include "model/properties.h"
#include "ocean/ocean_model.h"
#include "parameters/ocean_inputs.h"

namespace ostrovsky::internal {

namespace {

const std::string cast_key = "Ocean/Cast file";
const std::string depth_key = "Ocean/Depth";
const std::string bathymetry_key = "Ocean/Bathymetry file";
const std::string latitude_key = "Ocean/Latitude";

/// The user's, or else the track's, or else that of the casts.
Coefficient read_latitude(Reading &reading, const Waters &waters) {
  const Domain &domain = reading.result.problem.domain;
  const std::optional<Track> &track = reading.result.output.track;
  std::vector<double> x;
  std::vector<double> degrees;
  constexpr int parts = 256;
  for (int i = 0; track && i <= parts; ++i) {
    x.push_back(domain.left + domain.length() * i / parts);
    degrees.push_back(track->place_at(x.back()).latitude);
  }
  for (std::size_t i = 0; !track && i < waters.casts.size(); ++i)
    if (const std::optional<double> latitude = waters.casts[i].all.latitude) {
      x.push_back(waters.stations[i].x);
      degrees.push_back(*latitude);
    }
  if (reading.parameters.is_set(latitude_key) || x.empty())
    return reading.parameters.number(latitude_key);
  if (std::count(degrees.begin(), degrees.end(), degrees[0]) == long(degrees.size()))
    return degrees[0];
  return interpolate(std::move(x), std::move(degrees));
}

double read_source_distance(Reading &reading) {
  const std::string key = "Ocean/Source distance";
  const std::optional<double> distance = reading.parameters.number_if_set(key);
  require_for(key, distance.value_or(1) > 0,
              "{} must be positive, not {:g}. Leave it out for plane waves.", key,
              distance.value_or(0));
  require_for(key, !distance || !reading.result.problem.domain.periodic(),
              "Waves cannot spread on a periodic domain. Set Domain/Boundary = bounded.");
  require_for(key, !distance || !reading.result.problem.transverse.exists(),
              "In two dimensions the waves spread by themselves. Remove {}.", key);
  return distance.value_or(0);
}

/// What an error about the modes is most likely the fault of.
std::string key_to_blame(const Parameters &parameters, const Waters &waters) {
  for (const std::string &key :
       {std::string("Ocean/Current"), std::string("Ocean/Current file"), bathymetry_key, depth_key})
    if (parameters.is_set(key))
      return key;
  return waters.key;
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Case &result = reading.result;
  if (!reading.in_si_units()) {
    for (const char *name : {"Depth", "Bathymetry file", "Latitude", "Track", "Current",
                             "Current file", "Source distance"})
      if (const std::string key = std::string("Ocean/") + name; parameters.is_set(key))
        Parameters::refuse(key, "Subsection Ocean needs a Cast file.");
    return;
  }
  const Waters waters = read_waters(reading);
  Transect transect;
  transect.stations = waters.stations;
  transect.latitude = read_latitude(reading, waters);
  transect.depth = read_bottom(reading, waters);
  transect.mode = parameters.integer("Ocean/Mode");
  transect.cubic_term = parameters.flag("Ocean/Cubic term");
  transect.source_distance = read_source_distance(reading);
  Parameters::blaming("Ocean/Mode", [&] { check_mode_number(transect.mode); });
  read_current(reading, transect);
  for (Transect::Station &station : transect.stations)
    if (!transect.is_one_water()) // There are many modes to solve for.
      station.column.thin();
  transect.extend_shallow_casts();
  if (waters.casts.empty())
    Parameters::blaming(cast_key, [&] { reach_the_bed(waters, transect, reading); });

  const Domain &domain = result.problem.domain;
  result.output.ocean = Parameters::blaming(key_to_blame(parameters, waters), [&] {
    return std::make_shared<const OceanModel>(transect, result.problem, result.remarks);
  });
  const double deepest = range_of(transect.depth, domain, "Ocean/Depth").max;
  for (std::size_t i = 0; i < waters.casts.size(); ++i) {
    const Transect::Station &station = waters.stations[i];
    const double depth =
        reading.cast ? deepest
                     : std::min(station.column.bottom(),
                                transect.depth(std::clamp(station.x, domain.left, domain.right)));
    voice_doubts(waters.casts[i], station.column, depth, transect.mode, result.remarks);
  }
  constexpr double gentle_turn = 30;
  if (result.output.track && result.output.track->sharpest_turn() > gentle_turn)
    result.remarks.warnings.push_back(
        fmt::format("The track turns by {:.0f} degrees. The model takes the waves around the "
                    "corner, which real ones do not do.",
                    result.output.track->sharpest_turn()));
  const Range latitudes = range_of(transect.latitude, domain, "Ocean/Latitude");
  result.remarks.notes.push_back(
      fmt::format("Vertical mode {} at latitude {}, in SI units.", transect.mode,
                  latitudes.min == latitudes.max
                      ? fmt::format("{:g}", latitudes.min)
                      : fmt::format("{:.4g} to {:.4g}", latitudes.min, latitudes.max)));
}

} // namespace

Section ocean_section() {
  return {
      {
          {cast_key, "",
           "A CTD cast, or with Track a NetCDF grid of temperature and salinity. With it the run "
           "is in metres and seconds, and the advection speed, alpha, "
           "the cubic coefficient, beta and gamma come from the vertical mode; Damping adds to the "
           "shoaling term."},
          {"Ocean/Section file", "",
           "In place of Cast file: a table with the columns x and file, and perhaps station, of "
           "casts along the transect."},
          {"Ocean/Track", "",
           "Two or more places as longitude, latitude; longitude, latitude. x is the distance "
           "along the geodesics between them, and the latitude follows them."},
          {"Ocean/Cast columns", "",
           "For a file that does not say: its columns in order, such as 'z, density', or some of "
           "them, such as 'pressure=CTDPRS, temperature=7'. The roles are depth, z, pressure, "
           "density, sigma, temperature, potential temperature, salinity, conductivity and skip."},
          {"Ocean/Station", "",
           "Which cast of several, by its name or else its number from 1. The default is the "
           "first, with a warning."},
          {"Ocean/Time index", "",
           "Which time of a grid or a thermistor chain, from 1, or mean. The default is the "
           "first."},
          {"Ocean/Salinity", "", "For a cast that has none, such as an XBT's."},
          {"Ocean/Salinity file", "", "For a grid that keeps its salinity in a second file."},
          {"Ocean/Cast top", "",
           "Leaves out the samples above this depth, in place of the program's own judgement."},
          {"Ocean/Latitude", "",
           "In degrees; 0 turns rotation off. Required, unless Track or the cast file gives it."},
          {"Ocean/Mode", "1", "The number of the vertical mode."},
          {"Ocean/Cubic term", "true", "false leaves out the cubic coefficient."},
          {depth_key, "", "The water depth in metres, in x. The default is the cast's depth."},
          {bathymetry_key, "",
           "A table of x and depth, or of longitude, latitude and depth, in place of Depth. "
           "Heights serve as well. With Track it may be a NetCDF grid."},
          {"Ocean/Smoothing", "",
           "The length in metres over which the bottom is smoothed; 0 is none. By default a grid "
           "is smoothed over 2 km or two of its cells, whichever is more, up to a fifth of the "
           "domain. A table or an expression is not."},
          {"Ocean/Damp trapped waves", "true",
           "Over some bottoms the equation traps very short waves and lets them grow. true stops "
           "that with a local viscosity, and false only warns."},
          {"Ocean/Current", "",
           "The background current in m/s, positive with x, as an expression in depth and x."},
          {"Ocean/Current file", "",
           "In place of Current: a table of depth and current, or with Track a NetCDF grid of "
           "eastward and northward velocity."},
          {"Ocean/Source distance", "",
           "How far before Left the waves spread from a point. By default they are plane."},
      },
      read};
}

} // namespace ostrovsky::internal
