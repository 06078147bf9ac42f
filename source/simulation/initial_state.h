#pragma once

#include "base/warn.h"
#include "model/scales.h"
#include "simulation/discrete_problem.h"
#include "time/step_control.h"

namespace ostrovsky::internal {

/// The projected initial condition, and the scales that follow from it and the forcing.
struct InitialState {
  InitialState(const Problem &problem, const SpaceFunction &condition, double end_time,
               const Scales &scales, DiscreteProblem &space, const Warn &warn);

  Field u;
  double wavenumber;
  double wave_speed; ///< Of the fastest waves that matter; positive.
  double mass;
  /// The norm of the wave without its background, and the largest |u|; or what the forcing will
  /// make.
  double wave, amplitude;
  TimeScales time_scales{};
};

} // namespace ostrovsky::internal
