#include <ostrovsky/internal/cli/command.h>
#include <ostrovsky/internal/cli/run.h>
#include <ostrovsky/internal/cli/signals.h>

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
