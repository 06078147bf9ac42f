#pragma once

#include "base/archive.h"

namespace ostrovsky::internal {

/// Sees when automatic steps have become so short that the run would not end, and decides what to
/// do. Steps are given as parts of the end time.
///
/// If smaller steps hardly reduce the error, the data are rough. It then tries a step that ends the
/// run in seconds, and keeps it if the error is small or the right answer is out of reach.
class GrindWatch {
public:
  /// The control must take no shorter step, whatever the error.
  double floor() const { return least_step; }
  /// The error that has been accepted instead of the tolerance; else zero.
  double accepted_error() const { return accepted; }
  /// The step that the tolerance asked for, once that is given up; else zero.
  double step_given_up() const { return phase == Phase::settled ? wanted : 0; }

  /// A shorter step has hardly reduced the error to expect at the end.
  void note_stall(double step, double expected);
  /// After each step. Returns whether to try the floor next. Throws a ComputationError if the steps
  /// have collapsed.
  bool follow(double step, double time, double end);
  /// For each measured error. Returns the step to take this one again with, or zero to go on.
  double judge(double step, double expected);
  /// The iteration does not converge at the floor.
  void drop_floor();

  void transfer(Archive &archive);

private:
  enum class Phase { watching, trying, settled, persevering };

  Phase phase = Phase::watching;
  bool stalled = false;
  double least_step = 0, wanted = 0, accepted = 0;
  double longest = 0;                 ///< Of all steps so far.
  double streak = 0, streak_step = 0; ///< How many short steps in a row, and the first of them.
};

} // namespace ostrovsky::internal
