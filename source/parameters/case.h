#pragma once

#include "base/remarks.h"
#include "formats/parameter_file.h"
#include "output/output_settings.h"
#include "parameters/parameter_store.h"
#include <ostrovsky/error.h>
#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// Where a case and its parameters came from.
struct Origins {
  /// The same error, headed by the place where its parameter was set.
  InputError locate(const InputError &error) const;

  std::string name; ///< Of the file, or of the case if it has none.
  std::map<std::string, std::string> places;
};

/// All that a parameter file says.
struct Case {
  Problem problem;
  Settings settings;
  OutputSettings output;
  std::vector<decltype(Registry::observers)::mapped_type> observers;
  Remarks remarks;
  std::map<std::string, std::string> fingerprints; ///< See Parameters::fingerprints.
  Origins origins;
};

/// The assignments that make a case, or a family of cases.
class CaseSource {
public:
  /// From values in memory.
  CaseSource(std::filesystem::path name, std::vector<Assignment> assignments,
             const Registry &registry);
  /// From a parameter file, and changes to it.
  static CaseSource of_file(const std::filesystem::path &file,
                            const std::vector<Assignment> &changes, const Registry &registry);

  /// Throws an InputError with its parameter and its place.
  Case read(const std::vector<Assignment> &more = {}) const;
  /// `Output/Directory`, which needs no valid case.
  std::string directory() const;
  const Declarations &declarations() const { return store->declarations(); }

private:
  std::filesystem::path name;
  std::vector<Assignment> assignments;
  std::shared_ptr<ParameterStore> store;
};

Declarations built_in_declarations();

} // namespace ostrovsky::internal
