#pragma once

#include "model/survey.h"
#include <ostrovsky/problem.h>

#include <optional>
#include <string>

namespace ostrovsky::internal {

/// The course in time of the boundary data and the source, as far as the steps must know it.
class Forcing {
public:
  /// The problem must outlive it.
  Forcing(const Problem &problem, double end_time);

  /// The first after `time`; infinite if there is none.
  double next_corner(double time) const;
  double last_corner(double time) const;
  /// The shortest time in which the forcing does something new, between two times.
  double time_scale(Interval span) const;
  /// At most `wanted`: a step from `time` that passes over no pulse.
  double safe_step(double time, double wanted) const;

  /// One function of time: a boundary datum, or the source at the place where it is strongest.
  struct Signal {
    const char *parameter;
    Survey survey;
  };
  std::vector<Signal> signals;
  /// The source in x, at the time when it is strongest.
  std::optional<Survey> source_profile;

  /// From here on the problem has no solution.
  struct Pole {
    const char *parameter;
    double time;
  };
  std::optional<Pole> pole;

  double largest_value = 0;  ///< Of u at the ends.
  double largest_change = 0; ///< Of u at an end, from its initial value.
  double source_swing = 0;   ///< max |∫g dt|

private:
  Survey add(const char *parameter, const TimeFunction &function, const SurveyPoints &points,
             double least_size);
  void add_source(const Problem &problem, const std::vector<double> &landmarks);
  void merge_panels();

  Interval run;
  std::vector<double> corners;
  std::vector<Interval> panels;
  /// The time scale from each border to the next.
  std::vector<double> borders, scales;
};

/// The points at which functions of x are surveyed.
SurveyPoints survey_points(const Problem &problem);

} // namespace ostrovsky::internal
