#include "base/limits.h"
#include "base/text.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

std::set<std::string> read_formats(Parameters &parameters) {
  const std::string key = "Output/Formats";
  std::vector<std::string> names = format_names();
  names.emplace_back("none");
  std::set<std::string> formats;
  for (const std::string &item : split_list(plain(parameters.text(key)), ",; \t"))
    if (!item.empty())
      formats.insert(names[parameters.choice(key, names, item)]);
  if (formats.erase("none") > 0 && !formats.empty())
    parameters.refuse(key, "'none' cannot stand with another format.");
  return formats;
}

int read_points(Parameters &parameters, const Domain &domain) {
  const std::string key = "Output/Points";
  if (!parameters.number_or_automatic(key))
    return domain.automatic_cells ? 0 : domain.cells * (domain.degree + 1);
  const int points = parameters.integer(key);
  const int least = domain.periodic() ? 1 : 2;
  require_for(key, points >= least && points <= limits::points,
              "{} must be between {} and {}, not {}.", key, least, limits::points, points);
  return points;
}

void read_exact_solution(Reading &reading) {
  const std::string key = "Output/Exact solution";
  Problem &problem = reading.result.problem;
  auto &with_y = problem.transverse.exact_solution;
  with_y = reading.parameters.function_with_y<decltype(Transverse::exact_solution)>(
      key, {"x", "y", "t"});
  if (with_y)
    return;
  const SpaceTimeFunction given = reading.parameters.function_of_x_and_t(key);
  problem.exact_solution = given ? given : [](double, double) { return 0.0; };
  for (const double t : {0.0, reading.result.settings.time.end})
    range_of(tabulated(holding(problem.exact_solution, 1, t), problem.domain.left,
                       problem.domain.right, 256),
             problem.domain, key.c_str());
}

void read_probes(Reading &reading) {
  const std::string key = "Output/Probes";
  OutputSettings &output = reading.result.output;
  const Transverse &across = reading.result.problem.transverse;
  if (!across.exists()) {
    output.probes = reading.parameters.numbers(key);
    return;
  }
  for (const std::string &pair : split_list(reading.parameters.text(key), ";"))
    require_for(key, split_list(pair).size() == 2,
                "In two dimensions {} are pairs of x and y, as in '20, 5; 30, 0', not {}.", key,
                quote(pair));
  const std::vector<double> numbers = reading.parameters.numbers(key);
  for (std::size_t i = 0; i < numbers.size(); i += 2) {
    output.probes.push_back(numbers[i]);
    const double y = output.probe_lines.emplace_back(numbers[i + 1]);
    const double end = across.start + across.width;
    require_for(key, y >= across.start && y <= end + 1e-13 * across.width,
                "{} has y = {:g}, which is outside the domain, {:g} to {:g}.", key, y, across.start,
                end);
  }
}

void read_probe_interval(Reading &reading) {
  const std::string key = "Output/Probe interval";
  const TimeSettings &time = reading.result.settings.time;
  OutputSettings &output = reading.result.output;
  // Well within the 30 times Tolerance that the manual promises. Whoever fixes a step of a low
  // order gains nothing from more.
  const bool low_order = time.step && (time.method == TimeMethod::theta || time.stages == 1);
  output.probe_accuracy = low_order ? 1 : 3 * time.tolerance;
  if (output.probes.empty() || !reading.parameters.is_set(key))
    return;
  const double interval = output.probe_interval.emplace(reading.parameters.number(key));
  require_for(key, interval > 0, "{} must be positive, not {:g}.", key, interval);
  require_for(key, time.end / interval <= limits::probe_rows,
              "{} gives {:.3g} rows; the limit is {}.", key, time.end / interval,
              limits::probe_rows);
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  OutputSettings &output = reading.result.output;
  const Domain &domain = reading.result.problem.domain;
  reading.result.settings.time.snapshot_interval =
      parameters.number_or_automatic("Output/Interval");
  output.points = read_points(parameters, domain);
  output.lines = lines_of(reading.result.problem.transverse);
  output.formats = read_formats(parameters);
  if (parameters.is_set("Output/Exact solution"))
    read_exact_solution(reading);
  if (parameters.is_set("Output/Probes"))
    read_probes(reading);
  for (const double x : output.probes)
    require_for("Output/Probes", x >= domain.left && x <= domain.right,
                "Output/Probes has x = {:g}, which is outside the domain, {:g} to {:g}.", x,
                domain.left, domain.right);
  read_probe_interval(reading);
  if (output.ocean && !output.probes.empty()) {
    output.levels = parameters.integer("Output/Levels");
    require_for("Output/Levels", output.levels >= 2 && output.levels <= limits::levels,
                "Output/Levels must be between 2 and {}, not {}.", limits::levels, output.levels);
  }
  output.checkpoint_interval = parameters.number("Output/Checkpoint interval");
  require_for("Output/Checkpoint interval", output.checkpoint_interval >= 0,
              "Output/Checkpoint interval must not be negative.");

  const std::string key = "Output/Observers";
  const std::vector<std::string> names = names_in(reading.registry.observers);
  if (parameters.is_set(key) && names.empty())
    parameters.refuse(key, "This program has registered no observers.");
  if (parameters.is_set(key))
    for (const std::string &item : split_list(parameters.text(key)))
      reading.result.observers.push_back(
          reading.registry.observers.at(names[parameters.choice(key, names, item)]));
}

} // namespace

Section output_section() {
  return {
      {
          {"Output/Directory", "",
           "Relative to the working directory, and created with its parents. The default is "
           "output/CASE, after the name of the parameter file."},
          {"Output/Interval", "automatic",
           "Snapshots fall exactly on its multiples and on End. automatic takes up to about 200, "
           "or 50 in two dimensions, from the steps that are made anyway."},
          {"Output/Points", "automatic",
           "The number of equally spaced samples from Left; Right is one of them only if the "
           "domain is bounded. automatic is Cells (Degree + 1), or with automatic cells enough for "
           "the solitons to expect."},
          {"Output/Formats", "netcdf, png", "Any of netcdf, csv, vtu and png, or none."},
          {"Output/Exact solution", "",
           "An expression in x and t to measure the error against. It is known for a built-in "
           "wave where that is exact."},
          {"Output/Probes", "",
           "Positions at which u is recorded, like moorings. In two dimensions they are pairs, as "
           "in 20, 5; 30, 0."},
          {"Output/Probe interval", "",
           "probes.csv has its rows at the multiples of this, which does not shorten the steps. "
           "The default is a row for each step."},
          {"Output/Levels", "41",
           "The depths of moorings.nc, equally spaced from the surface to the bed. An ocean run "
           "with probes writes it."},
          {"Output/Checkpoint interval", "300",
           "In seconds of wall-clock time. One is also written at the start and at the end."},
          {"Output/Observers", "", "Names of observers that your program registered."},
      },
      read};
}

} // namespace ostrovsky::internal
