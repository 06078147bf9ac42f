#pragma once

#include "base/warn.h"
#include "model/scales.h"
#include "simulation/discrete_problem.h"
#include "time/step_control.h"

namespace ostrovsky::internal {

/// The projected initial condition, and the scales that follow from it and the forcing.
struct InitialState {
  InitialState(const Problem &problem, double end_time, const Scales &scales,
               DiscreteProblem &space, const Warn &warn);

  Field u;
  double wavenumber;
  double wave_speed; ///< Of the fastest waves that matter; positive.
  double norm;       ///< Of u, or of the waves that the forcing will make.
  TimeScales time_scales{};
};

} // namespace ostrovsky::internal
