#pragma once

#include "base/stopwatch.h"
#include "cli/console.h"

namespace ostrovsky::internal {

/// How far a run is: one changing line on a terminal, else a plain line now and then.
class Progress : public Observer {
public:
  Progress(Console &console, double start_time, double end_time)
      : console(console), start_time(start_time), end_time(end_time) {}

  void on_step(const Solution &solution, bool is_snapshot) override;

private:
  Console &console;
  const double start_time, end_time;
  const Stopwatch stopwatch;
  double last_shown = 0;
  int last_tenth = 0;
};

/// Such as "35 ms", "4.2 s" or "3 h 05 min".
std::string as_duration(double seconds);

} // namespace ostrovsky::internal
