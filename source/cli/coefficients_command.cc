#include "base/require.h"
#include "cli/command.h"
#include "output/cast_report.h"
#include "run/coefficients.h"

namespace ostrovsky::internal {

namespace {

int print_coefficients(const Invocation &invocation) {
  ColumnRequest request{Input(invocation.files[0]),
                        {invocation.text("columns"), invocation.text("station"),
                         invocation.text("time"), invocation.number("latitude"),
                         invocation.number("salinity"), invocation.number("top")},
                        invocation.number("depth"),
                        invocation.number("mode").value_or(1)};
  if (invocation.has("at"))
    request.place = parse_place(invocation.text("at"));
  if (invocation.has("salinity-file"))
    request.salinity_file = Input(invocation.text("salinity-file"));
  if (invocation.has("current"))
    request.set_current(invocation.text("current"));
  for (const char *option : {"profile", "plot"})
    for (const std::string &input :
         {invocation.files[0], invocation.text("current"), invocation.text("salinity-file")}) {
      std::error_code ignored;
      require(!std::filesystem::equivalent(input, invocation.text(option), ignored),
              "--{} would overwrite the {}.", option,
              input == invocation.files[0] ? "cast" : "input");
    }
  const ColumnReport report = study_column(request);

  Console console = invocation.console();
  const bool json = invocation.has("json");
  for (const std::string &note : report.remarks.notes)
    json ? console.say_aside(note) : console.say(note);
  for (const std::string &warning : report.remarks.warnings)
    console.warn(warning);
  console.say(json ? report.as_json() : report.as_text());
  if (invocation.has("profile"))
    write_profile(invocation.text("profile"), report.profile);
  if (invocation.has("plot"))
    plot_cast(invocation.text("plot"), report.cast, report.profile, report.mode_number);
  return 0;
}

} // namespace

Command coefficients_command() {
  return {"coefficients",
          {"CAST"},
          {"latitude", "depth", "mode", "current", "at", "columns", "station", "time", "salinity",
           "salinity-file", "top", "profile", "plot", "json"},
          "prints the coefficients of the equation for a CTD cast, or for a place in a grid",
          print_coefficients,
          false};
}

} // namespace ostrovsky::internal
