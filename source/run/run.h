#pragma once

#include "base/communicator.h"
#include "parameters/case.h"
#include "run/listener.h"

namespace ostrovsky::internal {

struct RunOptions {
  /// With neither of these, the results that the directory holds are moved aside.
  bool resume = false;
  bool overwrite = false; ///< Unless they are resumed.
  bool verify = false;
};

enum class Outcome { finished, interrupted };

/// Runs a case into its directory. Throws if it fails.
Outcome run_case(const Case &run, RunOptions options, const Communicator &communicator,
                 Listener &listener);

/// Says what would be run, and what it warns of at the start. Writes nothing, and throws what the
/// run would. `ranks` is how many would share it.
void check_case(const Case &run, int ranks, const Communicator &communicator, Listener &listener);

} // namespace ostrovsky::internal
