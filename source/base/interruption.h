#pragma once

#include <functional>

namespace ostrovsky::internal {

/// While it lives, long work on this thread calls `poll` every few milliseconds, or as often as it
/// can. That may throw to end the work.
class Interruption {
public:
  explicit Interruption(std::function<void()> poll);
  Interruption(const Interruption &) = delete;
  Interruption &operator=(const Interruption &) = delete;
  ~Interruption();

  static void allow();

private:
  const std::function<void()> poll;
  const Interruption *const outer;
};

} // namespace ostrovsky::internal
