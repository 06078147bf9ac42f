#pragma once

#include "base/remarks.h"
#include "formats/parameter_file.h"
#include "output/output_settings.h"
#include "parameters/declaration.h"
#include <ostrovsky/program.h>
#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// All that a parameter file says.
struct Case {
  Problem problem;
  Settings settings;
  OutputSettings output;
  std::vector<std::string> observers; ///< Names in the registry.
  Remarks remarks;
  std::map<std::string, std::string> fingerprints; ///< See Parameters::fingerprints.
  std::string file_name;
  std::map<std::string, std::string> origins;

  /// Puts the file and line of the first parameter that a message names before it.
  std::string located(const std::string &message) const;
};

/// A parameter file with the changes from the command line.
struct CaseSource {
  CaseSource(const std::filesystem::path &file, const std::vector<std::string> &overrides,
             const Registry &registry);

  /// Throws an InputError with the file and the line.
  Case read(const std::vector<Assignment> &more = {}) const;
  /// `Output/Directory`, which needs no valid case.
  std::string directory() const;

  std::filesystem::path file;
  std::vector<Assignment> assignments;
  const Registry &registry;
};

Declarations all_declarations();

} // namespace ostrovsky::internal
