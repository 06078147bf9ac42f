#include "parameters/case.h"

#include "base/text.h"
#include "model/cross_sections.h"
#include "model/transverse.h"
#include "ocean/trapped_waves.h"
#include "parameters/automatic_choices.h"
#include "parameters/landmarks.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

constexpr int format_version = 1;

/// In the order in which they are read.
std::vector<Section> sections() {
  return {domain_section(), transverse_section(), time_section(),    equation_section(),
          ocean_section(),  boundary_section(),   initial_section(), stabilization_section(),
          solver_section(), output_section()};
}

/// Before anything else, because a newer file may have names that are unknown here.
void check_version(const std::vector<Assignment> &assignments) {
  for (const Assignment &assignment : assignments)
    if (fold(assignment.key) == "format version" && !assignment.value.empty())
      require(assignment.value == std::to_string(format_version),
              "{}: Format version {} is unknown to this ostrovsky, which reads version {}. The "
              "file may need a newer one.",
              assignment.origin, quote(assignment.value), format_version);
}

std::string directory_of(Parameters &parameters, const std::filesystem::path &name) {
  if (parameters.is_set("Output/Directory"))
    return parameters.text("Output/Directory");
  const std::string stem = name.stem().string();
  return "output/" + (stem == "." || stem == ".." ? "case" : stem);
}

} // namespace

Declarations built_in_declarations() {
  Declarations all{
      {"Format version", std::to_string(format_version),
       "The version of the parameter format that the file was written for."},
      {"Constants", "",
       "Names for use in any expression, such as: a=12, k=2*pi/a. Later ones may use earlier "
       "ones."},
  };
  for (const Section &section : sections())
    all.insert(all.end(), section.declarations.begin(), section.declarations.end());
  return all;
}

InputError Origins::locate(const InputError &error) const {
  const auto place = places.find(error.parameter());
  return {(place == places.end() ? name : place->second) + ": " + error.what(), error.parameter()};
}

CaseSource::CaseSource(std::filesystem::path name, std::vector<Assignment> assignments,
                       const Registry &registry)
    : name(std::move(name)), assignments(std::move(assignments)),
      store(std::make_shared<ParameterStore>(built_in_declarations(), registry)) {
  check_version(this->assignments);
}

CaseSource CaseSource::of_file(const std::filesystem::path &file,
                               const std::vector<Assignment> &changes, const Registry &registry) {
  std::vector<Assignment> all = parse_parameter_file(read_text_file(file), file.parent_path());
  all.insert(all.end(), changes.begin(), changes.end());
  return {file, std::move(all), registry};
}

std::string CaseSource::directory() const {
  Parameters parameters(*store, assignments);
  return directory_of(parameters, name);
}

Case CaseSource::read(const std::vector<Assignment> &more) const {
  std::vector<Assignment> all = assignments;
  all.insert(all.end(), more.begin(), more.end());
  Parameters parameters(*store, all);

  Case result;
  result.origins = {printable(name.string()), parameters.origins()};
  try {
    parameters.text("Format version");
    parameters.read_constants();
    const Registry registry = parameters.read_own();
    Reading reading{parameters, registry, result};
    for (const Section &section : sections()) {
      section.read(reading);
      parameters.set_end_time(result.settings.time.end);
    }
    for (const auto &[key, formula] : parameters.functions())
      if (key != "Output/Exact solution" && key != "Domain/Cell size")
        find_landmarks(formula, result.settings.time.end, result.problem);
    if (result.output.ocean) // It needs to know the sponges.
      hold_down_trapped_waves(result.problem, result.settings.time.end,
                              parameters.flag("Ocean/Damp trapped waves"), result.remarks);
    result.problem.check();
    result.settings.check(result.problem);
    result.problem = with_cross_sections(result.problem, result.settings.time.end);
    make_automatic_choices(reading);
  } catch (const InputError &error) {
    throw result.origins.locate(error);
  }

  // Without the directory, so that running parameters.prm again leaves these results in place.
  result.output.parameters = parameters.as_file();
  result.fingerprints = parameters.fingerprints();
  result.output.case_name = printable(name.stem().string());
  result.output.directory = directory_of(parameters, name);
  if (varies_in_y(result.problem.transverse) && result.problem.equation.delta.is_zero() &&
      !parameters.is_set("Equation/delta"))
    result.remarks.warnings.emplace_back(
        "Equation/delta is not set, so each line of constant y runs by itself.");
  for (const std::string &warning : parameters.without_effect())
    result.remarks.warnings.push_back(warning);
  return result;
}

} // namespace ostrovsky::internal
