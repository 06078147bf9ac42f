#include "run/run.h"
#include "run/case_run.h"
#include "run/description.h"
#include "run/resources.h"

namespace ostrovsky::internal {

Outcome run_case(const Case &run, RunOptions options, const Communicator &communicator,
                 Listener &listener) {
  CaseRun underway(run, options, communicator, listener);
  underway.advance();
  return underway.conclude();
}

void check_case(const Case &run, int ranks, const Communicator &communicator, Listener &listener) {
  communicator.on_root([&] { require_disk_space(run, 0); });
  const CaseSimulation simulation(run, communicator);
  listener.say(describe(run, ranks));
  simulation->start();
  for (const std::string &warning : simulation->warnings())
    listener.warn(warning);
}

} // namespace ostrovsky::internal
