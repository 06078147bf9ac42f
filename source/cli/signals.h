#pragma once

#include "base/communicator.h"

namespace ostrovsky::internal {

/// While it lives, SIGINT, SIGTERM and SIGUSR1 ask for a stop instead of ending the process.
class SignalWatch {
public:
  SignalWatch();
  SignalWatch(const SignalWatch &) = delete;
  SignalWatch &operator=(const SignalWatch &) = delete;
  ~SignalWatch();

private:
  std::vector<std::pair<int, void (*)(int)>> earlier_handlers;
};

/// On this rank, or 0.
int received_signal();
/// For a run that a signal on any rank has stopped.
int exit_code_of_signal(const Communicator &communicator);

} // namespace ostrovsky::internal
