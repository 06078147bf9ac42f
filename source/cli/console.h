#pragma once

#include "run/listener.h"

namespace ostrovsky::internal {

/// The terminal, and the signals that come from it.
class Console : public Listener {
public:
  /// `quiet` still shows warnings; `silent` shows nothing.
  enum class Level { normal, quiet, silent };

  explicit Console(Level level);

  void say(const std::string &text) override;
  void warn(const std::string &message) override;
  /// If quiet, once was enough.
  void remind(const std::string &message) override;
  bool has_status_line() const override { return interactive; }
  void show_status(const std::string &line) override;
  bool wants_stop() const override;

  /// On standard error, where standard output is for a program to read.
  void say_aside(const std::string &text);

private:
  void clear_status();

  const Level level;
  const bool interactive;
  std::size_t status_width = 0;
};

} // namespace ostrovsky::internal
