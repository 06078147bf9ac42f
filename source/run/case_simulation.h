#pragma once

#include "base/communicator.h"
#include "parameters/case.h"
#include <ostrovsky/simulation.h>

namespace ostrovsky::internal {

/// A simulation that knows the warnings about its input. Its errors name the file and the line.
std::unique_ptr<Simulation> make_simulation(const Case &run, const Communicator &communicator,
                                            const Checkpoint *checkpoint = nullptr);

} // namespace ostrovsky::internal
