#include "parameters/case.h"

#include "base/text.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

constexpr int format_version = 1;

/// In the order in which they are read.
std::vector<Section> sections() {
  return {domain_section(),        time_section(),     equation_section(),
          ocean_section(),         boundary_section(), initial_section(),
          stabilization_section(), solver_section(),   output_section()};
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

} // namespace

Declarations all_declarations() {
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

std::string Case::located(const std::string &message) const {
  std::size_t first = std::string::npos;
  std::string place;
  for (const auto &[key, origin] : origins) {
    if (starts_with(message, origin + ": "))
      return message;
    if (const std::size_t at = message.find(key); at != std::string::npos && at <= first) {
      first = at;
      place = origin;
    }
  }
  return (place.empty() ? file_name : place) + ": " + message;
}

CaseSource::CaseSource(const std::filesystem::path &file, const std::vector<std::string> &overrides,
                       const Registry &registry)
    : file(file), assignments(parse_parameter_file(read_text_file(file), file.parent_path())),
      registry(registry) {
  for (const std::string &text : overrides)
    assignments.push_back(parse_override(text));
  check_version(assignments);
}

std::string CaseSource::directory() const {
  Parameters parameters(all_declarations(), assignments);
  if (parameters.is_set("Output/Directory"))
    return parameters.text("Output/Directory");
  const std::string stem = file.stem().string();
  return "output/" + (stem == "." || stem == ".." ? "case" : stem);
}

Case CaseSource::read(const std::vector<Assignment> &more) const {
  std::vector<Assignment> all = assignments;
  all.insert(all.end(), more.begin(), more.end());
  Parameters parameters(all_declarations(), all);
  parameters.text("Format version");

  Case result;
  result.origins = parameters.origins();
  result.file_name = printable(file.string());
  Reading reading{parameters, registry, result};
  try {
    for (const Section &section : sections())
      section.read(reading);
    result.problem.check();
    result.settings.check(result.problem);
  } catch (const InputError &error) {
    throw InputError(result.located(error.what()));
  }

  // Without the directory, so that running parameters.prm again leaves these results in place.
  result.output.parameters = parameters.as_file();
  result.fingerprints = parameters.fingerprints();
  result.output.case_name = printable(file.stem().string());
  result.output.directory =
      parameters.is_set("Output/Directory") ? parameters.text("Output/Directory") : directory();
  for (const std::string &warning : parameters.without_effect())
    result.remarks.warnings.push_back(warning);
  return result;
}

} // namespace ostrovsky::internal
