#pragma once

#include "base/communicator.h"

namespace ostrovsky::internal {

/// While it lives, SIGINT and SIGTERM ask for a stop instead of ending the process.
class SignalWatch {
public:
  SignalWatch();
  SignalWatch(const SignalWatch &) = delete;
  SignalWatch &operator=(const SignalWatch &) = delete;
  ~SignalWatch();

private:
  std::vector<std::pair<int, void (*)(int)>> earlier_handlers;
};

/// The exit code that a signal on any rank asks for, or 0.
int stop_request(const Communicator &communicator);

} // namespace ostrovsky::internal
