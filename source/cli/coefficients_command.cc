#include "base/require.h"
#include "base/text.h"
#include "casts/doubts.h"
#include "casts/interpreter.h"
#include "casts/names.h"
#include "cli/command.h"
#include "formats/input_file.h"
#include "ocean/vertical_mode.h"
#include "output/cast_report.h"

#include <cmath>

namespace ostrovsky::internal {
namespace {

struct Report {
  double gamma() const { return rotation_coefficient(coriolis, mode.speed); }
  double rossby_radius() const { return mode.speed / std::abs(coriolis); }

  double depth;
  int mode_number;
  ModeCoefficients mode;
  double coriolis;
};

std::string as_json(const Report &report) {
  const ModeCoefficients &mode = report.mode;
  return fmt::format(R"({{"depth": {}, "speed": {}, "alpha": {}, "beta": {}, "gamma": {}, )"
                     R"("cubic": {}, "rossby_radius": {}}})",
                     report.depth, mode.speed, mode.alpha, mode.beta, report.gamma(), mode.cubic,
                     report.coriolis == 0 ? "null" : fmt::format("{}", report.rossby_radius()));
}

std::string on_solitons(const Report &report) {
  const ModeCoefficients &mode = report.mode;
  if (std::abs(mode.alpha) * report.depth < 1e-4 * mode.speed)
    return "alpha is nearly zero, so solitons have no preferred polarity.";
  const std::string polarity =
      fmt::format("Solitons are waves of {}", mode.alpha < 0 ? "depression" : "elevation");
  const double limit = -mode.alpha / mode.cubic;
  if (mode.cubic >= 0)
    return fmt::format(
        "{}, with no limiting amplitude.\nThe other polarity exists beyond {:.3g} m.", polarity,
        2 * limit);
  return fmt::format("{}, and flatten towards a limiting amplitude of {:.3g} m{}.", polarity, limit,
                     std::abs(limit) > report.depth / 2 ? ",\nwhich is beyond the model's range"
                                                        : "");
}

std::string as_text(const Report &report) {
  const ModeCoefficients &mode = report.mode;
  std::string text = fmt::format("Mode {} in {:.4g} m of water, largest at {:.3g} m:\n",
                                 report.mode_number, report.depth, mode.peak_depth);
  const auto add = [&](const char *name, double value, const char *unit) {
    text += fmt::format("  {:<16}{:>12.5g}  {}\n", name, value, unit);
  };
  add("speed c", mode.speed, "m/s");
  add("alpha", mode.alpha, "1/s");
  add("beta", mode.beta, "m^3/s");
  add("cubic alpha_1", mode.cubic, "1/(m s)");
  add("gamma", report.gamma(), "1/(m s)");
  if (report.coriolis != 0)
    add("Rossby radius", report.rossby_radius() / 1000, "km");
  else
    text += "Without a --latitude away from the equator there is no rotation or Rossby radius.\n";
  return text + on_solitons(report);
}

int print_coefficients(const Invocation &invocation) {
  const double mode = invocation.number("mode").value_or(1);
  require(mode == std::round(mode) && std::abs(mode) < 1e9, "--mode needs a whole number.");
  check_mode_number(static_cast<int>(mode));
  Remarks remarks;
  const Path file = invocation.files[0];
  for (const char *option : {"profile", "plot"}) {
    std::error_code ignored;
    require(!std::filesystem::equivalent(file, invocation.text(option), ignored),
            "--{} would overwrite the cast.", option);
  }
  const CastOptions options{invocation.text("columns"),    invocation.text("station"),
                            invocation.text("time"),       invocation.number("latitude"),
                            invocation.number("salinity"), invocation.number("top")};
  const RawCast cast =
      interpret_cast(read_sheet(printable(file.string()), read_input_file(file), cast_vocabulary()),
                     options, remarks);
  const double latitude = cast.all.latitude.value_or(0);
  if (cast.all.latitude && !options.latitude)
    remarks.notes.push_back(fmt::format("{}: The latitude is {:.6g}.", cast.all.name, latitude));
  const Stratification column(cast.kept(), remarks);
  const double depth = invocation.number("depth").value_or(column.bottom());
  require(depth > 0, "--depth must be positive, not {:g}.", depth);
  const Report report{depth, static_cast<int>(mode),
                      solve_vertical_mode(column, depth, static_cast<int>(mode)),
                      coriolis_parameter(latitude)};
  voice_doubts(cast, column, depth, report.mode_number, remarks);

  Console console = invocation.console();
  const bool json = invocation.has("json");
  for (const std::string &note : remarks.notes)
    json ? console.say_aside(note) : console.say(note);
  for (const std::string &warning : remarks.warnings)
    console.warn(warning);
  console.say(json ? as_json(report) : as_text(report));
  if (invocation.has("profile"))
    write_profile(invocation.text("profile"), vertical_profile(column, depth, report.mode_number));
  if (invocation.has("plot"))
    plot_cast(invocation.text("plot"), cast, vertical_profile(column, depth, report.mode_number),
              report.mode_number);
  return 0;
}

} // namespace

Command coefficients_command() {
  return {"coefficients",
          {"CAST"},
          {"latitude", "depth", "mode", "columns", "station", "time", "salinity", "top", "profile",
           "plot", "json"},
          "prints the coefficients of the equation for a CTD cast",
          print_coefficients,
          false};
}

} // namespace ostrovsky::internal
