

#include "formats/curve.h"
#include "formats/netcdf_file.h"
#include "formats/snapshot_file.h"
#include "model/properties.h"
#include "parameters/initial_plane.h"
#include "parameters/sections.h"
#include <ostrovsky/waves.h>

#include <array>
#include <cmath>
#include <numeric>

namespace ostrovsky::internal {
namespace {

const std::string type_key = "Initial condition/Type";
const std::string speed_key = "Initial condition/Speed";
const std::string amplitude_key = "Initial condition/Amplitude";

void from_expression(Reading &reading) {
  const std::string key = "Initial condition/Expression";
  SpaceTimeFunction &with_y = reading.result.problem.transverse.initial_condition;
  with_y = reading.parameters.function_with_y<SpaceTimeFunction>(key, {"x", "y"});
  if (with_y)
    return;
  const Coefficient formula = reading.parameters.function_of_x(key);
  const Domain &domain = reading.result.problem.domain;
  // The projection would step over a pole on a node. A single 0/0, as in sin(x)/x, does no harm.
  const double nudge = 1e-9 * domain.length();
  const auto beside_gaps = [&](double x) {
    const double value = formula(x);
    return std::isnan(value) ? formula(x < domain.right ? x + nudge : x - nudge) : value;
  };
  range_of(beside_gaps, domain, key.c_str());
  if (!formula.is_zero())
    reading.result.problem.initial_condition = formula;
}

Curve read_initial_curve(Reading &reading, const std::string &key) {
  Parameters &parameters = reading.parameters;
  std::optional<std::pair<Curve, double>> snapshot;
  if (const auto file = parameters.input(key).netcdf()) {
    snapshot = read_last_snapshot(*file);
    parameters.note_contents(key, snapshot->first.y);
  } else {
    const Table table = parameters.table(key);
    require(!reading.result.problem.transverse.exists() || !table.find({"y"}) || table.width() < 3,
            "{} has a column y, but a table gives the same u for every y. Give u(time, y, x) as "
            "NetCDF.",
            table.file_name);
    snapshot = last_snapshot(table);
    if (!snapshot)
      return read_curve(table, choose_columns(table, position_names, wave_names),
                        reading.units_along_x("m"), reading.result.remarks);
  }
  Remarks &remarks = reading.result.remarks;
  remarks.notes.push_back(fmt::format("{}: Took the snapshot of t = {:g}, which becomes t = 0.",
                                      snapshot->first.file_name, snapshot->second));
  warn_if_sparse(snapshot->first, remarks);
  return snapshot->first;
}

void from_file(Reading &reading) {
  const std::string key = "Initial condition/File";
  Parameters::blaming(key, [&] {
    if (!read_initial_plane(reading, key))
      reading.result.problem.initial_condition =
          over_domain(read_initial_curve(reading, key), reading);
  });
}

/// `key` is the parameter that picks the wave from its family.
template <typename Make>
void start_wave(Reading &reading, const std::string &key, const Make &make) {
  Problem &problem = reading.result.problem;
  const std::string position_key = "Initial condition/Position";
  const double position = reading.parameters.is_set(position_key)
                              ? reading.parameters.number(position_key)
                              : (problem.domain.left + problem.domain.right) / 2;
  const double value = key == type_key ? 0 : reading.parameters.number(key);
  const Wave wave = reading.parameters.blaming(key, [&] { return make(problem, value, position); });
  start_from(wave, problem);
  reading.result.remarks.notes.push_back(
      fmt::format("The initial wave has the amplitude {:.6g} and the speed {:.6g}.",
                  wave.shape(position, 0), wave.speed));
}

void refuse_both(const Parameters &parameters) {
  if (parameters.is_set(speed_key) && parameters.is_set(amplitude_key))
    parameters.refuse(amplitude_key, "Speed is given too, and each fixes the other. Remove one.");
}

void from_solitary_wave(Reading &reading) {
  refuse_both(reading.parameters);
  if (reading.parameters.is_set(amplitude_key))
    start_wave(reading, amplitude_key, solitary_wave_of_amplitude);
  else
    start_wave(reading, speed_key, solitary_wave);
}

void from_soliton(Reading &reading) {
  refuse_both(reading.parameters);
  if (reading.parameters.is_set(speed_key))
    start_wave(reading, speed_key, soliton_of_speed);
  else
    start_wave(reading, amplitude_key, soliton);
}

void from_peakon(Reading &reading) {
  start_wave(reading, type_key,
             [](const Problem &problem, double, double at) { return peakon(problem, at); });
}

constexpr std::array<std::pair<const char *, void (*)(Reading &)>, 5> built_in{{
    {"expression", from_expression},
    {"file", from_file},
    {"solitary wave", from_solitary_wave},
    {"peakon", from_peakon},
    {"soliton", from_soliton},
}};

void read(Reading &reading) {
  Problem &problem = reading.result.problem;
  read_source(reading);
  problem.check(); // The waves are made from the coefficients.
  std::vector<std::string> types = names_in(reading.registry.initial_conditions);
  const std::size_t registered = types.size();
  for (const auto &entry : built_in)
    types.emplace_back(entry.first);
  const auto type = reading.parameters.choice<std::size_t>(type_key, types);
  if (type < registered)
    problem.initial_condition = reading.registry.initial_conditions.at(types[type])(problem);
  else
    built_in[type - registered].second(reading);
  if (demands_zero_mean(problem) || (problem.domain.periodic() && problem.transverse.exists()))
    problem.mean = reading.parameters.choice<Mean>("Initial condition/Mean", {"remove", "refuse"});
}

} // namespace

Section initial_section() {
  return {
      {
          {type_key, "expression",
           "expression, file, solitary wave (for beta gamma > 0), peakon (exact for beta = 0), "
           "soliton (KdV or Gardner; exact for gamma = 0), or a name that your program "
           "registered."},
          {"Initial condition/Expression", "0", "u at t = 0, in x."},
          {"Initial condition/File", "",
           "A table of x and u at any spacing; on a periodic domain it may leave out the last "
           "point. Or the solution.nc or solution.csv of an earlier run, whose last snapshot is "
           "taken."},
          {speed_key, "", "Of a solitary wave or soliton, with the advection speed included."},
          {amplitude_key, "", "Of a solitary wave or soliton, with its sign; in place of Speed."},
          {"Initial condition/Position", "",
           "Of a built-in wave, which takes the coefficients there. The default is the middle."},
          {"Initial condition/Mean", "remove",
           "A periodic domain with rotation needs a zero mean, and one with delta the same mean on "
           "every line: remove the rest and say how much, or refuse."},
      },
      read};
}

} // namespace ostrovsky::internal
