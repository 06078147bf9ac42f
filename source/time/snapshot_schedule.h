#pragma once

#include "model/forcing.h"
#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// Says when snapshots fall, and where steps must end. It keeps no state, so a resumed run agrees
/// with an unbroken one.
class SnapshotSchedule {
public:
  SnapshotSchedule(const TimeSettings &settings, const Problem &problem);

  /// The next time that a step must meet exactly: a snapshot, the end, or a corner of the forcing.
  /// Throws a ComputationError just before a pole.
  double target_after(double time, const Forcing &forcing) const;
  bool is_due(double time_before_step, double time) const;
  /// At most, with the one at t = 0.
  double count() const;

private:
  double snapshot_after(double time) const;
  /// How many whole intervals have passed.
  double intervals_at(double time) const;

  double end;
  bool exact;
  double interval;
  std::optional<double> fixed_step;
};

} // namespace ostrovsky::internal
