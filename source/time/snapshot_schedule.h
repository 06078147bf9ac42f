#pragma once

#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// Says when snapshots fall. It keeps no state, so a resumed run agrees with an unbroken one.
class SnapshotSchedule {
public:
  explicit SnapshotSchedule(const TimeSettings &settings);

  /// The next time that a step must meet exactly.
  double target_after(double time) const;
  bool is_due(double time_before_step, double time) const;
  /// At most, with the one at t = 0.
  double count() const;

private:
  /// How many whole intervals have passed.
  double intervals_at(double time) const;

  double end;
  bool exact;
  double interval;
};

} // namespace ostrovsky::internal
