#include "casts/chain_record.h"
#include "formats/record.h"
#include "model/properties.h"
#include "ocean/ocean_model.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

/// A zero that the user wrote is data: it says that the wall is meant.
TimeFunction read_value(Parameters &parameters, const std::string &key, double sponge) {
  parameters.omit_default(key);
  TimeFunction value = parameters.function_of_t(key);
  if (value || !parameters.is_set(key) || sponge > 0)
    return value;
  return [](double) { return 0.0; };
}

Curve read_left_record(Reading &reading, const std::string &key) {
  Parameters &parameters = reading.parameters;
  Case &result = reading.result;
  const RecordOptions options{parameters.text_or_empty("Boundary data/Left value column"),
                              reading.in_si_units(),
                              parameters.number_if_set("Boundary data/Rest depth")};
  const auto netcdf = result.output.ocean ? parameters.input(key).netcdf() : nullptr;
  const Table table = netcdf ? chain_table_of(*netcdf, options.column) : parameters.table(key);
  const bool is_named = !options.column.empty() || options.rest_depth || table.find(wave_names);
  if (result.output.ocean && (netcdf || (!is_named && table.width() > 3)))
    if (std::optional<Curve> fitted = read_chain_record(
            table, result.output.ocean->transect.water_at(result.problem.domain.left),
            reading.cast ? &*reading.cast : nullptr, result.remarks)) {
      if (netcdf)
        parameters.note_contents(key, fitted->y);
      return *fitted;
    }
  require(!netcdf, "{} has fewer than three sensors.", table.file_name);
  return read_record(table, options, result.remarks);
}

TimeFunction read_left_value(Reading &reading) {
  Parameters &parameters = reading.parameters;
  const std::string file_key = "Boundary data/Left value file";
  if (!parameters.is_set(file_key))
    return read_value(parameters, "Boundary data/Left value",
                      reading.result.problem.boundary_data.left_sponge);
  if (parameters.function_of_t("Boundary data/Left value"))
    parameters.refuse(file_key, "Left value is given too. Remove one.");
  return Parameters::blaming(file_key, [&] {
    Curve curve = read_left_record(reading, file_key);
    reading.result.output.time_origin = curve.first_instant;
    return over_run(std::move(curve), reading);
  });
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Problem &problem = reading.result.problem;
  BoundaryData &data = problem.boundary_data;
  data.left_sponge = parameters.number("Boundary data/Left sponge");
  data.right_sponge = parameters.number("Boundary data/Right sponge");
  if (problem.domain.periodic())
    return;
  Transverse &across = problem.transverse;
  const auto has_y = [&](const char *name, SpaceTimeFunction &function) {
    function = parameters.function_with_y<SpaceTimeFunction>(std::string("Boundary data/") + name,
                                                             {"y", "t"});
    return static_cast<bool>(function);
  };
  if (!has_y("Left value", across.left_value))
    data.left_value = read_left_value(reading);
  else if (parameters.is_set("Boundary data/Left value file"))
    Parameters::refuse("Boundary data/Left value file", "Left value is given too. Remove one.");
  if (!has_y("Right value", across.right_value))
    data.right_value = read_value(parameters, "Boundary data/Right value", data.right_sponge);
  if (!problem.equation.beta.is_zero() && !has_y("Slope", across.slope))
    data.slope = parameters.function_of_t("Boundary data/Slope");
  if (!(problem.equation.gamma.is_zero() && problem.equation.delta.is_zero()) &&
      !has_y("Antiderivative", across.antiderivative))
    data.antiderivative = parameters.function_of_t("Boundary data/Antiderivative");
}

} // namespace

Section boundary_section() {
  return {
      {
          {"Boundary data/Left value", "0",
           "u at the left end of a bounded domain, in t. Unless it is set, the run warns when "
           "a wave meets that end.",
           true},
          {"Boundary data/Right value", "0", "The same at the right end.", true},
          {"Boundary data/Slope", "0",
           "u_x, in t: at the left end if beta > 0, at the right end if beta < 0."},
          {"Boundary data/Antiderivative", "0",
           "v, in t: at the right end if gamma > 0, at the left end if gamma < 0."},
          {"Boundary data/Left value file", "",
           "A table of time and u, such as a mooring record, in place of Left value. Dates count "
           "seconds from the first. In an ocean run it may be a thermistor chain, to which the "
           "mode is fitted."},
          {"Boundary data/Left value column", "",
           "Which column of a wide Left value file holds u, by its header or its number from 1; or "
           "which mooring of a moorings.nc."},
          {"Boundary data/Rest depth", "",
           "Says that Left value file holds the depth of an isotherm, which rests at this depth. "
           "For a column that is headed as a depth, the default is its mean."},
          {"Boundary data/Left sponge", "0",
           "The width of an absorbing layer inside the left end. It relaxes u to Left value, "
           "which must then be constant."},
          {"Boundary data/Right sponge", "0", "The same at the right end."},
      },
      read};
}

} // namespace ostrovsky::internal
