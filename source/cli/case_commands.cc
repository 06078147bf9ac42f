// The commands that take a parameter file. They turn options into a call of run/.

#include "cli/command.h"
#include "cli/signals.h"
#include "run/convergence.h"
#include "run/sweep.h"

namespace ostrovsky::internal {
namespace {

Case read_case(const Invocation &invocation) {
  const CaseSource source = invocation.case_source();
  Case run;
  invocation.communicator.together([&] { run = source.read(); });
  return run;
}

RunOptions run_options(const Invocation &invocation) {
  return {invocation.has("resume"), invocation.has("overwrite"), invocation.has("verify")};
}

int exit_code(Outcome outcome, const Invocation &invocation) {
  return outcome == Outcome::finished ? 0 : exit_code_of_signal(invocation.communicator);
}

int run(const Invocation &invocation) {
  const SignalWatch signals;
  Console console = invocation.console();
  return exit_code(
      run_case(read_case(invocation), run_options(invocation), invocation.communicator, console),
      invocation);
}

int check(const Invocation &invocation) {
  Console console = invocation.console();
  check_case(read_case(invocation), invocation.launched_ranks, invocation.communicator, console);
  console.say("The case can be run.");
  return 0;
}

int converge(const Invocation &invocation) {
  const SignalWatch signals;
  Console console = invocation.console();
  const CaseSource source = invocation.case_source();
  const Meshes meshes{invocation.whole_numbers("cells"), invocation.whole_numbers("degrees")};
  return exit_code(study_convergence(source, meshes, invocation.has("overwrite"),
                                     invocation.communicator, console),
                   invocation);
}

int sweep(const Invocation &invocation) {
  const SignalWatch signals;
  // Every rank speaks, each of its own cases.
  Console console(invocation.has("quiet") ? Console::Level::quiet : Console::Level::normal);
  return exit_code(run_sweep(invocation.case_source(), invocation.files[1], run_options(invocation),
                             invocation.communicator, console),
                   invocation);
}

} // namespace

Command run_command() {
  return {
      "",  {"CASE.prm"}, {"set", "output", "verify", "resume", "overwrite", "quiet"}, "runs a case",
      run, true};
}

Command check_command() {
  return {"check",
          {"CASE.prm"},
          {"set", "output", "quiet"},
          "validates and describes the run; writes nothing",
          check,
          false};
}

Command converge_command() {
  return {
      "converge",
      {"CASE.prm"},
      {"cells", "degrees", "set", "output", "overwrite", "quiet"},
      "measures errors and rates against the exact solution or a finer run, into convergence.csv",
      converge,
      true};
}

Command sweep_command() {
  return {"sweep",
          {"CASE.prm", "CASES.csv"},
          {"set", "output", "verify", "resume", "overwrite", "quiet"},
          "runs a case for each row, under columns headed Section/Name, into sweep.csv",
          sweep,
          true};
}

} // namespace ostrovsky::internal
