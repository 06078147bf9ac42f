#include "run/case_simulation.h"

namespace ostrovsky::internal {

std::unique_ptr<Simulation> make_simulation(const Case &run, const Communicator &communicator,
                                            const Checkpoint *checkpoint) {
  try {
    auto simulation =
        checkpoint == nullptr
            ? std::make_unique<Simulation>(run.problem, run.settings, communicator.handle())
            : std::make_unique<Simulation>(run.problem, run.settings, *checkpoint,
                                           communicator.handle());
    for (const std::string &warning : run.remarks.warnings)
      simulation->warn(warning, warning);
    return simulation;
  } catch (const InputError &error) {
    throw InputError(run.located(error.what()));
  }
}

} // namespace ostrovsky::internal
