#include "run/progress.h"

#include <fmt/format.h>

#include <cmath>

namespace ostrovsky::internal {

std::string as_duration(double seconds) {
  if (seconds < 1)
    return fmt::format("{:.0f} ms", 1e3 * seconds);
  if (seconds < 100)
    return fmt::format("{:.1f} s", seconds);
  const double minutes = std::round(seconds / 60);
  if (minutes < 100)
    return fmt::format("{:.0f} min", minutes);
  return fmt::format("{:.0f} h {:02.0f} min", std::floor(minutes / 60), std::fmod(minutes, 60));
}

void Progress::on_step(const Solution &solution, bool /*is_snapshot*/) {
  const double time = solution.time();
  const double elapsed = stopwatch.seconds();
  const double wait = elapsed - last_shown;
  const int tenth = static_cast<int>(10 * time / end_time);
  const bool due = journal.listener.has_status_line()
                       ? wait > 0.2
                       : (tenth > last_tenth && (wait > 1 || last_tenth == 0)) || wait > 60;
  if (!due || time <= start_time || time >= end_time)
    return;
  last_shown = elapsed;
  last_tenth = tenth;
  const std::string line =
      fmt::format("{:3.0f} %  t = {:<11.6g} step {}, dt = {:.3g}, {} left", 100 * time / end_time,
                  time, solution.steps(), solution.last_step(),
                  as_duration(elapsed * (end_time - time) / (time - start_time)));
  if (journal.listener.has_status_line())
    journal.listener.show_status(line);
  else
    journal.say(line);
}

} // namespace ostrovsky::internal
