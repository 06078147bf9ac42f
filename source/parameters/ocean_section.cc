#include "casts/doubts.h"
#include "casts/interpreter.h"
#include "casts/names.h"
#include "formats/bathymetry.h"
#include "model/properties.h"
#include "ocean/transect.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

const std::string cast_key = "Ocean/Cast file";
const std::string depth_key = "Ocean/Depth";
const std::string bathymetry_key = "Ocean/Bathymetry file";

RawCast read_cast(Reading &reading) {
  Parameters &parameters = reading.parameters;
  const auto text = [&](const char *key) {
    return parameters.is_set(key) ? parameters.text(key) : "";
  };
  const auto number = [&](const char *key) {
    return parameters.is_set(key) ? std::optional(parameters.number(key)) : std::nullopt;
  };
  const CastOptions options{text("Ocean/Cast columns"), text("Ocean/Station"),
                            text("Ocean/Time index"),   number("Ocean/Latitude"),
                            number("Ocean/Salinity"),   number("Ocean/Cast top")};
  RawCast cast = parameters.blaming(cast_key, [&] {
    return interpret_cast(parameters.sheet(cast_key, cast_vocabulary()), options,
                          reading.result.remarks);
  });
  if (!cast.all.latitude)
    cast.all.latitude = parameters.number("Ocean/Latitude");
  return cast;
}

Coefficient read_depth(Reading &reading, const Stratification &column) {
  Parameters &parameters = reading.parameters;
  if (!parameters.is_set(bathymetry_key))
    return parameters.is_set(depth_key) ? parameters.function_of_x(depth_key) : column.bottom();
  if (parameters.is_set(depth_key))
    parameters.refuse(bathymetry_key, "Depth is given too. Remove one.");
  const Table table = parameters.table(bathymetry_key);
  return parameters.blaming(bathymetry_key, [&] {
    return over_domain(
        read_bathymetry(table, reading.result.problem.domain, reading.result.remarks), reading);
  });
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Case &result = reading.result;
  if (!parameters.is_set(cast_key)) {
    for (const std::string &key : {depth_key, bathymetry_key, std::string("Ocean/Latitude")})
      if (parameters.is_set(key))
        parameters.refuse(key, "Subsection Ocean needs a Cast file.");
    return;
  }

  const RawCast cast = read_cast(reading);
  const Stratification column =
      parameters.blaming(cast_key, [&] { return Stratification(cast.kept(), result.remarks); });

  Transect transect{read_depth(reading, column), *cast.all.latitude,
                    parameters.integer("Ocean/Mode"), parameters.flag("Ocean/Cubic term")};
  parameters.blaming("Ocean/Mode", [&] { check_mode_number(transect.mode); });
  const std::string &blamed = parameters.is_set(bathymetry_key) ? bathymetry_key
                              : parameters.is_set(depth_key)    ? depth_key
                                                                : cast_key;
  parameters.blaming(blamed, [&] { fill_equation(column, transect, result.problem); });
  voice_doubts(cast, column, range_of(transect.depth, result.problem.domain, "Ocean/Depth").max,
               transect.mode, result.remarks);
  result.output.depth = transect.depth;
  result.remarks.notes.push_back(fmt::format("Vertical mode {} at latitude {:g}, in SI units.",
                                             transect.mode, transect.latitude));
}

} // namespace

Section ocean_section() {
  return {
      {
          {cast_key, "",
           "A CTD cast. With it the run is in metres and seconds, and the advection speed, alpha, "
           "the cubic coefficient, beta and gamma come from the vertical mode; Damping adds to the "
           "shoaling term."},
          {"Ocean/Cast columns", "",
           "For a file that does not say: its columns in order, such as 'z, density', or some of "
           "them, such as 'pressure=CTDPRS, temperature=7'. The roles are depth, z, pressure, "
           "density, sigma, temperature, potential temperature, salinity, conductivity and skip."},
          {"Ocean/Station", "",
           "Which cast of several, by its name or else its number from 1. The default is the "
           "first, with a warning."},
          {"Ocean/Time index", "",
           "Which time of a thermistor chain, from 1, or mean. The default is the first."},
          {"Ocean/Salinity", "", "For a cast that has none, such as an XBT's."},
          {"Ocean/Cast top", "",
           "Leaves out the samples above this depth, in place of the program's own judgement."},
          {"Ocean/Latitude", "",
           "In degrees; 0 turns rotation off. Required, unless the cast file states it."},
          {"Ocean/Mode", "1", "The number of the vertical mode."},
          {"Ocean/Cubic term", "true", "false leaves out the cubic coefficient."},
          {depth_key, "", "The water depth in metres, in x. The default is the cast's depth."},
          {bathymetry_key, "",
           "A table of x and depth, or of longitude, latitude and depth, in place of Depth. "
           "Heights serve as well."},
      },
      read};
}

} // namespace ostrovsky::internal
