#pragma once

#include "model/scales.h"
#include "simulation/discrete_problem.h"
#include "time/integrator.h"

#include <algorithm>

namespace ostrovsky::internal {

/// Adds up what a run loses in space and in time. Errors are absolute L² norms, to be set against
/// the norm of the wave. doc/accuracy.md derives the terms.
class ErrorBudget {
public:
  struct Spatial {
    double total() const { return missing + lost + drift; }

    double missing = 0; ///< What the cells cannot hold; the most so far.
    double lost = 0;    ///< Short waves that the stabilisation has taken out.
    double drift = 0;   ///< From solitons that have lost energy, and so speed.
    double time = 0, place = 0;
    double speed_spread = 0; ///< The largest so far; see Scales.
  };
  struct Temporal {
    double total() const { return lasting + accumulated; }

    double lasting = 0, accumulated = 0; ///< See StepError. The second includes the drift.
    double time = 0;
  };

  /// `expected_wave` is the norm of the waves that the forcing will make.
  ErrorBudget(const Problem &problem, const Scales &scales, double end_time, double initial_mass,
              double expected_wave);

  /// For each new state, with the step that led to it if there is one. Makes `measured.resolution`
  /// relative to the wave.
  void observe(const DiscreteProblem &space, const Integrator &integrator, Diagnostics &measured,
               const StepReport *step);

  /// The largest norm of the wave so far, so that a wave may leave without alarm. If u is
  /// uniform in x, the change of its mean takes its place.
  double largest_wave() const;
  /// That, or what the forcing will make if this is more.
  double expected_wave() const;
  /// For how long an error stays in the domain.
  double duration() const {
    return leaving_rate > 0 ? std::min(end_time, 1 / leaving_rate) : end_time;
  }
  const WaveScales &waves() const { return present; }
  /// ‖u_x‖, as measured some steps ago at most.
  double last_slope() const { return slope; }
  const Spatial &worst_in_space() const { return spatial; }
  const Temporal &worst_in_time() const { return temporal; }
  double step_given_up() const { return given_up; }

  void transfer(Archive &archive);

private:
  void measure_steepness(const DiscreteProblem &space, const Diagnostics &measured);
  void add(const StepReport &step, int cells);

  const Problem &problem;
  const Scales &scales;
  const double end_time;
  double initial_mass, expected;
  double leaving_rate; ///< At which errors leave an open domain.

  double largest = 0, largest_shift = 0;
  WaveScales present;
  double drift_rate = 0; ///< The growth of the error for each unit of lost energy.
  double viscous_rate = 0, spread = 0, slope = 0;
  double lost_energy = 0, lost_short_waves = 0, drift = 0;
  double time_energy = 0, time_error = 0, given_up = 0;
  Spatial spatial;
  Temporal temporal;
};

/// The L² norm of u without its mean.
double wave_norm(const Diagnostics &state, double length);

} // namespace ostrovsky::internal
