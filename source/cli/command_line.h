#pragma once

#include "cli/command.h"

namespace ostrovsky::internal {

/// Finds the command in the words after the program's name, runs it, and returns its exit code.
int execute(const std::vector<std::string> &words, const Registry &registry,
            const Communicator &communicator);

} // namespace ostrovsky::internal
