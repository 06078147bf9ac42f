#pragma once

#include "output/plotter.h"

#include <string>

namespace ostrovsky::internal {

/// Whoever started a run: hears what it has to say, and may stop it. This one does neither.
class Listener {
public:
  virtual ~Listener() = default;

  virtual void say(const std::string & /*text*/) {}
  virtual void warn(const std::string & /*message*/) {}
  /// A warning once more at the end, where it will be seen.
  virtual void remind(const std::string & /*message*/) {}

  /// Whether there is a place for a line that the next one replaces.
  virtual bool has_status_line() const { return false; }
  virtual void show_status(const std::string & /*line*/) {}

  /// Draws the pictures of an output directory. If it cannot, returns why.
  virtual std::optional<std::string> draw(const Path &directory) {
    return draw_pictures(directory);
  }

  /// Asked before every step. One rank's wish stops all.
  virtual bool wants_stop() const { return false; }
};

} // namespace ostrovsky::internal
