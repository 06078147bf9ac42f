#include "time/snapshot_schedule.h"

#include "base/numbers.h"

namespace ostrovsky::internal {

SnapshotSchedule::SnapshotSchedule(const TimeSettings &settings)
    : end(settings.end), exact(settings.snapshot_interval.has_value()),
      interval(settings.snapshot_interval.value_or(end / 200)) {}

double SnapshotSchedule::intervals_at(double time) const {
  return std::floor(time / interval * (1 + 1e-10));
}

double SnapshotSchedule::target_after(double time) const {
  const double next = intervals_at(time) + 1;
  return exact && next < parts_needed(end, interval) ? next * interval : end;
}

bool SnapshotSchedule::is_due(double time_before_step, double time) const {
  if (exact)
    return time == target_after(time_before_step);
  return time == end || intervals_at(time) > intervals_at(time_before_step);
}

double SnapshotSchedule::count() const {
  return parts_needed(end, interval) + 1;
}

} // namespace ostrovsky::internal
