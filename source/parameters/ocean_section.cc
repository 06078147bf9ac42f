#include "formats/cast_file.h"
#include "formats/curve.h"
#include "model/properties.h"
#include "ocean/transect.h"
#include "parameters/sections.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

const std::string cast_key = "Ocean/Cast file";
const std::string depth_key = "Ocean/Depth";
const std::string bathymetry_key = "Ocean/Bathymetry file";

Coefficient read_bathymetry(Reading &reading, const Table &table) {
  const std::vector<std::string> names{"depth", "h", "water depth", "bathymetry", "z", "elevation"};
  Curve curve = read_curve(table, choose_columns(table, position_names, names), true);
  if (*std::max_element(curve.y.begin(), curve.y.end()) < 0) {
    for (double &height : curve.y)
      height = -height;
    reading.result.remarks.notes.push_back(table.file_name + ": Read negative heights as depths.");
  }
  return over_domain(std::move(curve), reading);
}

Coefficient read_depth(Reading &reading, const Stratification &column) {
  Parameters &parameters = reading.parameters;
  if (!parameters.is_set(bathymetry_key))
    return parameters.is_set(depth_key) ? parameters.function_of_x(depth_key) : column.bottom();
  if (parameters.is_set(depth_key))
    parameters.refuse(bathymetry_key, "Depth is given too. Remove one.");
  const Table table = parameters.table(bathymetry_key);
  return parameters.blaming(bathymetry_key, [&] { return read_bathymetry(reading, table); });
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

  const Table table = parameters.table(cast_key);
  const std::string columns =
      parameters.is_set("Ocean/Cast columns") ? parameters.text("Ocean/Cast columns") : "";
  Cast cast =
      parameters.blaming(cast_key, [&] { return read_cast(table, columns, result.remarks); });
  if (parameters.is_set("Ocean/Latitude") || !cast.latitude)
    cast.latitude = parameters.number("Ocean/Latitude");
  require_for("Ocean/Latitude", std::abs(*cast.latitude) <= 90,
              "Ocean/Latitude must be between -90 and 90 degrees, not {:g}.", *cast.latitude);
  const Stratification column =
      parameters.blaming(cast_key, [&] { return Stratification(cast, result.remarks); });

  Transect transect{read_depth(reading, column), *cast.latitude, parameters.integer("Ocean/Mode"),
                    parameters.flag("Ocean/Cubic term")};
  parameters.blaming("Ocean/Mode", [&] { check_mode_number(transect.mode); });
  const std::string &blamed = parameters.is_set(bathymetry_key) ? bathymetry_key
                              : parameters.is_set(depth_key)    ? depth_key
                                                                : cast_key;
  parameters.blaming(blamed, [&] { fill_equation(column, transect, result.problem); });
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
           "The cast's columns in order, for a file that does not say, such as: z, density. The "
           "names are depth, z, pressure, density, sigma, temperature, potential temperature, "
           "salinity and skip."},
          {"Ocean/Latitude", "",
           "In degrees; 0 turns rotation off. Required, unless the cast file states it."},
          {"Ocean/Mode", "1", "The number of the vertical mode."},
          {"Ocean/Cubic term", "true", "false leaves out the cubic coefficient."},
          {depth_key, "", "The water depth in metres, in x. The default is the cast's depth."},
          {bathymetry_key, "", "A table of x and depth, in place of Depth."},
      },
      read};
}

} // namespace ostrovsky::internal
