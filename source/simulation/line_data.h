#pragma once

#include <ostrovsky/problem.h>

#include <string>

namespace ostrovsky::internal {

/// What the lines miss of the data that vary in y. A run cannot see this in its own solution.
struct LineData {

  LineData(const Problem &problem, double end_time);

  /// The function that they miss most of, the relative error, and the y where that is largest.
  std::string parameter;
  double error = 0, place = 0;
  /// For all of them; zero if no number of lines would do.
  int lines_needed = 1;
};

/// The next number of lines that transforms fast.
int round_up_lines(double lines);

} // namespace ostrovsky::internal
