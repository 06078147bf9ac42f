#pragma once

#include "cli/command.h"

namespace ostrovsky::internal {

/// False for the help, for a wrong command line, and for commands that one process carries out.
bool needs_mpi(const std::vector<std::string> &words);

/// Finds the command in the words after the program's name, runs it, and returns its exit code.
int execute(const std::vector<std::string> &words, const Registry &registry,
            const Communicator &communicator, int launched_ranks);

} // namespace ostrovsky::internal
