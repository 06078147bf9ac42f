#include "run/journal.h"

namespace ostrovsky::internal {

void Journal::log_to(const Path &path) {
  log = std::make_unique<GrowingFile>(path, size_of_file(path));
  log->append(unlogged);
  log->flush();
  unlogged.clear();
}

void Journal::record(const std::string &text) {
  if (!log) {
    unlogged += text + "\n";
    return;
  }
  log->append(text + "\n");
  log->flush();
}

void Journal::say(const std::string &text) {
  listener.say(text);
  record(text);
}

void Journal::on_warning(const std::string &message) {
  listener.warn(message);
  record("Warning: " + message);
}

} // namespace ostrovsky::internal
