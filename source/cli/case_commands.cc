#include "cli/command.h"
#include "cli/signals.h"
#include "run/run.h"

namespace ostrovsky::internal {
namespace {

int run(const Invocation &invocation) {
  const SignalWatch signals;
  Console console = invocation.console();
  return run_case(invocation.read_case(invocation.case_source()), invocation.registry,
                  {invocation.has("resume"), invocation.has("overwrite")}, invocation.communicator,
                  console);
}

} // namespace

Command run_command() {
  return {"", {"CASE.prm"}, {"set", "output", "resume", "overwrite", "quiet"}, "runs a case", run};
}

} // namespace ostrovsky::internal
