#pragma once

#include "base/remarks.h"
#include "output/saved_run.h"

namespace ostrovsky::internal {

/// A directory's latest checkpoint and the one before. A kill at any moment leaves a good one.
class Checkpoints {
public:
  static std::vector<std::string> file_names();

  explicit Checkpoints(const OutputDirectory &directory) : directory(directory) {}

  /// The bytes of the newest that is whole and fits the result files; empty if there is no
  /// checkpoint. Throws an InputError if none of them is good.
  std::string load(Remarks &remarks);
  void save(const SavedRun &run);

private:
  const OutputDirectory &directory;
  bool latest_is_good = false;
};

} // namespace ostrovsky::internal
