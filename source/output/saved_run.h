#pragma once

#include "output/format.h"
#include <ostrovsky/simulation.h>

namespace ostrovsky::internal {

/// The contents of a checkpoint file.
struct SavedRun {
  Checkpoint simulation;
  Marks marks;
  std::map<std::string, std::string> fingerprints;
  Diagnostics initial;
  double total_seconds = 0;
};

/// doc/files.md describes the format.
std::string encode(const SavedRun &run);
/// Empty if the bytes are damaged. Throws an InputError if they are of a newer format.
std::optional<SavedRun> decode(const std::string &bytes);

} // namespace ostrovsky::internal
