#pragma once

#include "base/communicator.h"
#include "parameters/case.h"
#include "run/listener.h"

namespace ostrovsky::internal {

/// What to do with the results that a directory holds. With neither, they are moved aside.
struct Earlier {
  bool resume = false;
  bool overwrite = false; ///< Unless they are resumed.
};

enum class Outcome { finished, interrupted };

/// Runs a case into its directory. Throws if it fails.
Outcome run_case(const Case &run, Earlier earlier, const Communicator &communicator,
                 Listener &listener);

/// Says what would be run, and what it warns of at the start. Writes nothing, and throws what the
/// run would. `ranks` is how many would share it.
void check_case(const Case &run, int ranks, const Communicator &communicator, Listener &listener);

} // namespace ostrovsky::internal
