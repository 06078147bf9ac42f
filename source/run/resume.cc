#include "run/resume.h"
#include "base/require.h"
#include "base/text.h"

namespace ostrovsky::internal {
namespace {

/// Constants count through the expressions that use them.
bool may_change(const std::string &key) {
  static const std::set<std::string> keys{
      "Format version",   "Constants",        "Time/End",
      "Time/Step",        "Time/Tolerance",   "Domain/Most cells",
      "Output/Directory", "Output/Observers", "Output/Checkpoint interval"};
  return keys.count(key) > 0 || starts_with(key, "Solver/");
}

} // namespace

void require_same_case(const Case &run, const SavedRun &saved) {
  std::vector<std::string> changed;
  for (const auto &[key, meaning] : saved.fingerprints) {
    const auto now = run.fingerprints.find(key);
    if (!may_change(key) && (now == run.fingerprints.end() || now->second != meaning))
      changed.push_back(key);
  }
  // A default that the checkpoint does not know belongs to a parameter newer than it.
  for (const auto &[key, meaning] : run.fingerprints)
    if (!may_change(key) && saved.fingerprints.count(key) == 0 && run.origins.places.count(key) > 0)
      changed.push_back(key);
  if (!changed.empty())
    throw run.origins.locate(InputError(
        fmt::format("Cannot resume, because {} changed since the checkpoint.\nThe earlier values "
                    "are in {}/parameters.prm. Restore them, or run without --resume.",
                    join(changed), printable(run.output.directory)),
        changed[0]));
}

} // namespace ostrovsky::internal
