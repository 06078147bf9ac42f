#pragma once

#include "time/error_estimator.h"
#include <ostrovsky/problem.h>

#include <map>

namespace ostrovsky::internal {

/// u at some points as functions of time within a step.
///
/// Between its ends, the collocation polynomial has the order s + 1 only, against 2s at them. Where
/// that is too little, the step is taken again in parts, beside the run and without changing it.
class Course {
public:
  Course(const SpatialOperator &space, const Tableau &tableau, const NonlinearSolver &solver);

  struct Request {
    std::function<std::vector<double>(const Field &)> sample;
    double accuracy;  ///< The absolute error that will do.
    double amplitude; ///< Of the wave.
    double size;      ///< max |u|
  };
  std::vector<TimeFunction> of(const SolvedStep &step, const Request &request);

private:
  const SpatialOperator &space;
  const Tableau &tableau;
  const NonlinearSolver &solver;
  std::map<int, SubSteps> by_parts; ///< Each keeps its factorisation.
};

} // namespace ostrovsky::internal
