#pragma once

#include "output/file.h"
#include <ostrovsky/observer.h>

#include <memory>

namespace ostrovsky::internal {

/// The terminal and log.txt.
class Console : public Observer {
public:
  /// `quiet` still shows warnings; `silent` shows nothing.
  enum class Level { normal, quiet, silent };

  explicit Console(Level level);

  /// Adds all that has been said, and will be, to the end of a file.
  void log_to(const Path &path);

  void say(const std::string &text);
  void on_warning(const std::string &message) override;
  /// At the end of a run; if quiet, once was enough.
  void repeat_warning(const std::string &message);
  /// On standard error, where standard output is for a program to read.
  void say_aside(const std::string &text);
  /// For the log alone.
  void record(const std::string &text);

  /// Whether `show_status` can be used.
  bool is_interactive() const { return interactive; }
  /// A line that the next one overwrites.
  void show_status(const std::string &line);
  void clear_status();

private:
  const Level level;
  const bool interactive;
  std::size_t status_width = 0;
  std::string unlogged;
  std::unique_ptr<GrowingFile> log;
};

} // namespace ostrovsky::internal
