#include "cli/command.h"
#include "run/case_simulation.h"
#include "run/description.h"
#include "run/resources.h"

namespace ostrovsky::internal {
namespace {

int check(const Invocation &invocation) {
  const Communicator &communicator = invocation.communicator;
  const Case run = invocation.read_case(invocation.case_source());
  communicator.together([&] { require_memory(run, communicator.size()); });
  communicator.on_root([&] { require_disk_space(run, 0); });
  const std::unique_ptr<Simulation> simulation = make_simulation(run, communicator);
  Console console = invocation.console();
  console.say(describe(run, communicator.size()));
  simulation->attach(console);
  simulation->start();
  console.say("The case can be run.");
  return 0;
}

} // namespace

Command check_command() {
  return {"check",
          {"CASE.prm"},
          {"set", "output", "quiet"},
          "validates and describes the run; writes nothing",
          check};
}

} // namespace ostrovsky::internal
