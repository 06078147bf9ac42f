#include "formats/record.h"
#include "model/properties.h"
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

TimeFunction read_left_value(Reading &reading) {
  Parameters &parameters = reading.parameters;
  const std::string file_key = "Boundary data/Left value file";
  if (!parameters.is_set(file_key))
    return read_value(parameters, "Boundary data/Left value",
                      reading.result.problem.boundary_data.left_sponge);
  if (parameters.function_of_t("Boundary data/Left value"))
    parameters.refuse(file_key, "Left value is given too. Remove one.");
  const Table table = parameters.table(file_key);
  RecordOptions options;
  options.in_si_units = reading.in_si_units();
  if (parameters.is_set("Boundary data/Left value column"))
    options.column = parameters.text("Boundary data/Left value column");
  if (parameters.is_set("Boundary data/Rest depth"))
    options.rest_depth = parameters.number("Boundary data/Rest depth");
  return parameters.blaming(file_key, [&] {
    Curve curve = read_record(table, options, reading.result.remarks);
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
  data.left_value = read_left_value(reading);
  data.right_value = read_value(parameters, "Boundary data/Right value", data.right_sponge);
  if (!problem.equation.beta.is_zero())
    data.slope = parameters.function_of_t("Boundary data/Slope");
  if (!problem.equation.gamma.is_zero())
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
           "seconds from the first."},
          {"Boundary data/Left value column", "",
           "Which column of a wide Left value file holds u, by its header or its number from 1."},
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
