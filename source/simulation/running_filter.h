#pragma once

#include "base/archive.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Convolves a signal with a response as the run goes, and keeps the largest |result|.
class RunningFilter {
public:
  /// The result is Σ response[n] signal(t − n · interval), with n below `length`.
  using Response = std::function<std::vector<double>()>;
  RunningFilter(double interval, long length, Response response);

  /// Takes the signal during the step that ends at `now`; it has been given until `since`. Nothing
  /// is worked out or stored until a step `matters`.
  void follow(const TimeFunction &signal, double since, double now, double step, bool matters);
  double latest() const { return result; }
  double largest() const { return height; }

  void transfer(Archive &archive, const std::string &prefix);

private:
  void add(const TimeFunction &signal, double from, double to);

  double interval;
  long ring; ///< One more than the length: the hat ahead is still being filled.
  Response make_response;
  std::vector<double> response;
  /// The signal under a hat function at each multiple of the interval.
  std::vector<double> history;
  double blind_until = 0; ///< After a gap in the history, which would ring like a sudden start.
  double result = 0, height = 0;
};

} // namespace ostrovsky::internal
