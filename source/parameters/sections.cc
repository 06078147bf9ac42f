#include "parameters/sections.h"

namespace ostrovsky::internal {

SpaceFunction over_domain(Curve curve, Reading &reading) {
  Problem &problem = reading.result.problem;
  problem.landmarks.places.insert(problem.landmarks.places.end(), curve.x.begin(), curve.x.end());
  return over_domain(std::move(curve), problem.domain, reading.result.remarks);
}

TimeFunction over_run(Curve curve, Reading &reading) {
  std::vector<double> &times = reading.result.problem.landmarks.times;
  times.insert(times.end(), curve.x.begin(), curve.x.end());
  return over_run(std::move(curve), reading.result.settings.time.end, reading.result.remarks);
}

} // namespace ostrovsky::internal
