#include "cli/signals.h"

#include <csignal>

namespace ostrovsky::internal {
namespace {

volatile std::sig_atomic_t received = 0;

void remember(int signal) {
  received = signal;
}

} // namespace

SignalWatch::SignalWatch() {
  received = 0;
  // mpirun kills its ranks a second after SIGTERM, but passes SIGUSR1 on and waits.
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1})
    earlier_handlers.emplace_back(signal, std::signal(signal, remember));
  // A file-size limit then gives an error, as a full disk does, and a closed pipe does no harm.
  for (const int signal : {SIGXFSZ, SIGPIPE})
    earlier_handlers.emplace_back(signal, std::signal(signal, SIG_IGN));
}

SignalWatch::~SignalWatch() {
  for (const auto &[signal, handler] : earlier_handlers)
    std::signal(signal, handler);
}

int received_signal() {
  return received;
}

int exit_code_of_signal(const Communicator &communicator) {
  return 128 + static_cast<int>(communicator.max(received));
}

} // namespace ostrovsky::internal
