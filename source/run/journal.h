#pragma once

#include "output/file.h"
#include "run/listener.h"
#include <ostrovsky/observer.h>

#include <memory>

namespace ostrovsky::internal {

/// Tells the listener, and keeps the same words in log.txt.
class Journal : public Observer {
public:
  explicit Journal(Listener &listener) : listener(listener) {}

  /// Adds all that has been said, and will be, to the end of a file.
  void log_to(const Path &path);

  void say(const std::string &text);
  void on_warning(const std::string &message) override;
  /// For the log alone.
  void record(const std::string &text);

  Listener &listener;

private:
  std::string unlogged;
  std::unique_ptr<GrowingFile> log;
};

} // namespace ostrovsky::internal
