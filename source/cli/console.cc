#include "cli/console.h"
#include "cli/signals.h"

#include <mpi.h>
#include <unistd.h>

#include <cstdio>

namespace ostrovsky::internal {
namespace {

/// A closed pipe must not end a run, so failures pass.
void print(std::FILE *stream, const std::string &text) {
  std::fputs(text.c_str(), stream);
  std::fflush(stream);
}

/// mpirun gives its ranks a terminal even when its own output goes to a file.
bool is_on_terminal() {
  int under_mpi = 0;
  MPI_Initialized(&under_mpi);
  return under_mpi == 0 && isatty(STDOUT_FILENO) != 0;
}

} // namespace

Console::Console(Level level)
    : level(level), interactive(level == Level::normal && is_on_terminal()) {}

void Console::say(const std::string &text) {
  clear_status();
  if (level == Level::normal)
    print(stdout, text + "\n");
}

void Console::say_aside(const std::string &text) {
  clear_status();
  if (level != Level::silent)
    print(stderr, text + "\n");
}

void Console::warn(const std::string &message) {
  say_aside("Warning: " + message);
}

void Console::remind(const std::string &message) {
  if (level == Level::normal)
    warn(message);
}

bool Console::wants_stop() const {
  return received_signal() != 0;
}

void Console::show_status(const std::string &line) {
  const std::size_t padding = status_width > line.size() ? status_width - line.size() : 0;
  print(stdout, "\r" + line + std::string(padding, ' '));
  status_width = line.size();
}

void Console::clear_status() {
  if (status_width > 0)
    print(stdout, "\r" + std::string(status_width, ' ') + "\r");
  status_width = 0;
}

} // namespace ostrovsky::internal
