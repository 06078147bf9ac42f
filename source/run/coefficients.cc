#include "run/coefficients.h"

#include "base/require.h"
#include "base/text.h"
#include "casts/doubts.h"
#include "casts/grid_water.h"
#include "casts/names.h"
#include "formats/current_table.h"
#include "formats/expression.h"
#include "formats/grids/field.h"
#include "ocean/shear.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

namespace {

std::string on_solitons(const ColumnReport &report) {
  const ModeCoefficients &mode = report.mode;
  if (std::abs(mode.alpha) * report.depth < 1e-4 * mode.still_speed)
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

/// Down to the last wet level, or as deep as is asked for.
RawCast cast_in_grid(const NetcdfFile &file, const ColumnRequest &request, Remarks &remarks) {
  require(request.place.has_value(), "{} is a grid. Choose a place with --at LON,LAT.", file.name);
  GridCast found = GridWater(file, request.salinity_file, request.options, remarks)
                       .casts_at({*request.place})[0];
  require(found.own_bottom > 0, "{}: The grid has land at {}.", file.name,
          describe(*request.place));
  std::vector<Cast::Sample> &samples = found.cast.samples;
  const double wanted = request.depth.value_or(found.own_bottom);
  while (samples.size() > 2 && samples.end()[-2].level >= std::max(wanted, found.own_bottom))
    samples.pop_back();
  if (wanted > found.own_bottom)
    remarks.notes.push_back(fmt::format("{}: Below {:.5g} m, the last wet level, the water is "
                                        "layered as at the nearest deeper nodes.",
                                        file.name, found.own_bottom));
  if (request.options.latitude)
    found.cast.latitude = request.options.latitude;
  return {found.cast, std::vector<Verdict>(samples.size(), Verdict::kept)};
}

RawCast read_cast(const ColumnRequest &request, Remarks &remarks) {
  if (const auto file = request.cast.netcdf(); file && is_grid(*file))
    return cast_in_grid(*file, request, remarks);
  require(!request.place && !request.salinity_file,
          "{} is no grid, so it takes neither --at nor --salinity-file.", request.cast.name);
  return interpret_cast(read_sheet(request.cast.name, request.cast.bytes(), cast_vocabulary()),
                        request.options, remarks);
}

} // namespace

void ColumnRequest::set_current(const std::string &text) {
  const std::filesystem::path path = text;
  const std::string ending = fold(path.extension().string());
  if (std::error_code ignored; std::filesystem::exists(path, ignored) ||
                               is_one_of(ending, {".csv", ".txt", ".dat", ".tsv", ".nc"}))
    current_file = Input(path);
  else
    current.function = [formula = Expression(text, {"depth"}, {})](double at) {
      return formula(at);
    };
}

std::string ColumnReport::as_json() const {
  return fmt::format(R"({{"depth": {}, "speed": {}, "alpha": {}, "beta": {}, "gamma": {}, )"
                     R"("cubic": {}, "rossby_radius": {}}})",
                     depth, mode.speed, mode.alpha, mode.beta, gamma(), mode.cubic,
                     coriolis == 0 ? "null" : fmt::format("{}", rossby_radius()));
}

std::string ColumnReport::as_text() const {
  std::string text = fmt::format("Mode {} in {:.4g} m of water, largest at {:.3g} m:\n",
                                 mode_number, depth, mode.peak_depth);
  const auto add = [&](const char *name, double value, const char *unit) {
    text += fmt::format("  {:<16}{:>12.5g}  {}\n", name, value, unit);
  };
  add("speed c", mode.speed, "m/s");
  add("alpha", mode.alpha, "1/s");
  add("beta", mode.beta, "m^3/s");
  add("cubic alpha_1", mode.cubic, "1/(m s)");
  add("gamma", gamma(), "1/(m s)");
  if (coriolis != 0)
    add("Rossby radius", rossby_radius() / 1000, "km");
  else
    text += "Without a --latitude away from the equator there is no rotation or Rossby radius.\n";
  return text + on_solitons(*this);
}

ColumnReport study_column(const ColumnRequest &request) {
  require(request.mode == std::round(request.mode) && std::abs(request.mode) < 1e9,
          "--mode needs a whole number.");
  ColumnReport report{};
  Remarks &remarks = report.remarks;
  report.mode_number = static_cast<int>(request.mode);
  check_mode_number(report.mode_number);
  report.cast = read_cast(request, remarks);
  const Cast &cast = report.cast.all;
  if (cast.latitude && !request.options.latitude)
    remarks.notes.push_back(fmt::format("{}: The latitude is {:.6g}.", cast.name, *cast.latitude));
  report.coriolis = coriolis_parameter(cast.latitude.value_or(0));
  const Stratification column(report.cast.kept(), remarks);
  report.depth = request.depth.value_or(column.bottom());
  require(report.depth > 0, "--depth must be positive, not {:g}.", report.depth);
  require(!request.current_file || !request.current_file->netcdf(),
          "A grid of currents needs the direction of a Track. Give a table of depth and current.");
  const Current current = request.current_file
                              ? read_current_table(Table::of_numbers(request.current_file->text()),
                                                   report.depth, remarks)
                              : request.current;
  report.mode = solve_vertical_mode(column, report.depth, report.mode_number, current);
  report.profile = vertical_profile(column, report.mode.shape);
  if (!request.place)
    voice_doubts(report.cast, column, report.depth, report.mode_number, remarks);
  ShearWatch(remarks).look_at(column, current, report.mode, "");
  return report;
}

} // namespace ostrovsky::internal
