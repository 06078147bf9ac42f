#pragma once

/// \file
/// Watching a simulation.

#include <ostrovsky/solution.h>

#include <string>

namespace ostrovsky {

/// Watches a simulation. Override what you need. Under MPI every rank's observers are called.
class Observer {
public:
  virtual ~Observer() = default;

  /// At t = 0, and after every step.
  virtual void on_step(const Solution & /*solution*/, bool /*is_snapshot*/) {}
  /// When an answer may be wrong, or the problem was changed to make it solvable. A warning
  /// whose figures have grown by the end of the run comes once more, with the final ones.
  virtual void on_warning(const std::string & /*message*/) {}
  /// After the last step.
  virtual void on_finish(const Solution & /*solution*/) {}
};

} // namespace ostrovsky
