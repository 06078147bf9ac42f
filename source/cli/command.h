#pragma once

#include "base/communicator.h"
#include "cli/console.h"
#include "parameters/case.h"

namespace ostrovsky::internal {

/// A command line, checked against what its command takes.
struct Invocation {
  bool has(const std::string &option) const { return options.count(option) > 0; }
  /// Empty if the option is not given.
  std::string text(const std::string &option) const;
  std::optional<double> number(const std::string &option) const;
  std::vector<int> whole_numbers(const std::string &option) const;

  /// The first file, with --set and --output applied.
  CaseSource case_source() const;
  Console console() const;

  std::vector<std::string> files;
  std::map<std::string, std::vector<std::string>> options;
  const Registry &registry;
  Communicator communicator;
  int launched_ranks; ///< Known also to a command that starts no MPI.
};

struct Option {
  std::string name;
  std::string value; ///< How the help names it; empty for a switch.
  std::string help;
};

struct Command {
  std::string name;
  std::vector<std::string> files;
  std::vector<std::string> options;
  std::string help;
  int (*run)(const Invocation &);
  bool needs_mpi;
};

Command run_command();
Command check_command();
Command converge_command();
Command sweep_command();
Command coefficients_command();
Command parameters_command();

} // namespace ostrovsky::internal
