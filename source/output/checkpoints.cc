#include "output/checkpoints.h"
#include "base/require.h"
#include "base/text.h"
#include "output/current_record.h"
#include "output/dataset_file.h"

#include <fcntl.h>

namespace ostrovsky::internal {
namespace {

const std::string latest = "checkpoint/latest.bin";
const std::string previous = "checkpoint/previous.bin";

/// Throws an InputError if the user has saved the file anew, because cutting it back would spoil
/// it.
bool reaches_mark(const Path &file, std::uint64_t size, std::uint64_t records) {
  if (size_of_file(file) == 0)
    return size == 0;
  if (file.extension() == ".nc")
    return records_to_append_to(file) >= records;
  if (size_of_file(file) < size)
    return false;
  require(size == 0 || Descriptor(file, O_RDONLY).read_at(size - 1, 1) == "\n",
          "Cannot resume, because {} was changed after the run.\nPut the original back, or run "
          "without --resume.",
          printable(file.string()));
  return true;
}

/// Empty if there is none.
std::string fault_of(const std::string &bytes, const Path &directory) {
  const std::optional<SavedRun> run = decode(bytes);
  if (!run)
    return "is damaged";
  for (const auto &[name, size] : run->marks.sizes)
    if (!reaches_mark(directory / name, size,
                      name == CurrentRecord::file_name ? run->marks.mooring_rows
                                                       : run->marks.snapshots))
      return fmt::format("needs a {} that is missing or cut short", printable(name));
  return "";
}

} // namespace

std::vector<std::string> Checkpoints::file_names() {
  return {latest, previous};
}

std::string Checkpoints::load(Remarks &remarks) {
  std::vector<std::string> faults;
  for (const std::string &name : file_names()) {
    std::optional<std::string> bytes = read_bytes(directory.path / name);
    if (!bytes)
      continue;
    if (const std::string fault = fault_of(*bytes, directory.path); !fault.empty()) {
      faults.push_back(fmt::format("{} {}", name, fault));
      continue;
    }
    if (!faults.empty())
      remarks.warnings.push_back(faults[0] + "; going on from the previous checkpoint.");
    latest_is_good = name == latest;
    return std::move(*bytes);
  }
  require(faults.empty(), "Cannot resume in {}: {}.\nRun without --resume to start again.",
          printable(directory.path.string()), join(faults, ", and "));
  return "";
}

void Checkpoints::save(const SavedRun &run) {
  const std::string bytes = encode(run);
  if (latest_is_good && size_of_file(directory.path / latest) > 0)
    rename_durably(directory.path / latest, directory.path / previous);
  latest_is_good = false;
  directory.replace(latest, bytes);
  latest_is_good = true;
}

} // namespace ostrovsky::internal
