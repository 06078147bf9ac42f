#include "time/snapshot_schedule.h"

#include "base/numbers.h"
#include "base/require.h"

#include <algorithm>

namespace ostrovsky::internal {

SnapshotSchedule::SnapshotSchedule(const TimeSettings &settings, const Problem &problem)
    : end(settings.end), exact(settings.snapshot_interval.has_value()),
      interval(settings.snapshot_interval.value_or(end / (problem.transverse.exists() ? 50 : 200))),
      fixed_step(settings.step) {}

double SnapshotSchedule::intervals_at(double time) const {
  return std::floor(time / interval * (1 + 1e-10));
}

double SnapshotSchedule::snapshot_after(double time) const {
  const double next = intervals_at(time) + 1;
  return exact && next < parts_needed(end, interval) ? next * interval : end;
}

double SnapshotSchedule::target_after(double time, const Forcing &forcing) const {
  const double round_off = 1e-12 * end;
  double target = snapshot_after(time);
  double corner = forcing.next_corner(time + round_off);
  if (forcing.pole) {
    const double last_time = forcing.pole->time - 1e-6 * end;
    require<ComputationError>(time + round_off < last_time,
                              "{} grows without bound at t = {:.6g}, so the solution blows up "
                              "there. Set an earlier Time/End.",
                              forcing.pole->parameter, forcing.pole->time);
    corner = std::min(corner, last_time);
  }
  if (corner >= target * (1 - 2e-10)) // `intervals_at` would take it for the snapshot.
    corner = HUGE_VAL;
  if (!fixed_step)
    return std::min(corner, target);

  // A corner splits one of the equal steps, and leaves the others where they were.
  const double start = exact ? intervals_at(time) * interval : 0;
  const double step = (target - start) / parts_needed(target - start, *fixed_step);
  const auto grid_point_before = [&](double t) {
    return start + step * std::floor((t + round_off - start) / step);
  };
  const bool on_corner = time - forcing.last_corner(time + round_off) < round_off;
  if (const double before = grid_point_before(time);
      on_corner && time > before + round_off && before + 1.5 * step < target)
    target = before + step;
  if (corner >= target - round_off)
    return target;
  return grid_point_before(corner) > time + round_off ? grid_point_before(corner) : corner;
}

bool SnapshotSchedule::is_due(double time_before_step, double time) const {
  if (exact)
    return time == snapshot_after(time_before_step);
  return time == end || intervals_at(time) > intervals_at(time_before_step);
}

double SnapshotSchedule::count() const {
  return parts_needed(end, interval) + 1;
}

} // namespace ostrovsky::internal
