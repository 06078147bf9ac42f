#pragma once

#include "base/communicator.h"
#include "cli/console.h"
#include "parameters/case.h"

namespace ostrovsky::internal {

/// What to do with the results that a directory holds. With neither, they are moved aside.
struct Earlier {
  bool resume = false;
  bool overwrite = false; ///< Unless they are resumed.
};

/// Runs a case into its directory. Returns 0, or the exit code of a signal; throws if it fails.
int run_case(const Case &run, const Registry &registry, Earlier earlier,
             const Communicator &communicator, Console &console);

} // namespace ostrovsky::internal
