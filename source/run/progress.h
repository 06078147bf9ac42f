#pragma once

#include "base/stopwatch.h"
#include "run/journal.h"

namespace ostrovsky::internal {

/// How far a run is: one changing line if the listener has one, else a plain line now and then.
class Progress : public Observer {
public:
  Progress(Journal &journal, double start_time, double end_time)
      : journal(journal), start_time(start_time), end_time(end_time) {}

  void on_step(const Solution &solution, bool is_snapshot) override;

private:
  Journal &journal;
  const double start_time, end_time;
  const Stopwatch stopwatch;
  double last_shown = 0;
  int last_tenth = 0;
};

/// Such as "35 ms", "4.2 s" or "3 h 05 min".
std::string as_duration(double seconds);

} // namespace ostrovsky::internal
