#pragma once

/// How a problem is solved. An empty optional means "automatic". Only `time.end` must be set.

#include <optional>

namespace ostrovsky {

struct Problem;

enum class TimeMethod { gauss, radau, theta };

struct TimeSettings {
  double end = 0;
  TimeMethod method = TimeMethod::gauss;
  int stages = 4;     ///< 1 to 6, for Gauss and Radau IIA.
  double theta = 0.5; ///< ½ to 1, for the θ-scheme.
  /// The largest step: each span between snapshots is cut into equal steps.
  std::optional<double> step;
  /// The relative time error that automatic steps aim at, over the whole run.
  double tolerance = 1e-6;
  /// Snapshots fall on its multiples and on the end. Automatic: up to about 200 of the steps.
  std::optional<double> snapshot_interval;
};

enum class StabilizationType { automatic, constant, conservative };

/// The four τ are read for `constant` only, and default to the paper's.
struct Stabilization {
  StabilizationType type = StabilizationType::automatic;
  double tau_pu = 2;
  double tau_f = 2;
  std::optional<double> tau_vq; ///< 0.9 √(β/γ); used where βγ > 0.
  std::optional<double> tau_qv; ///< 0.9 √(γ/β); used where βγ > 0.
};

enum class NonlinearMethod { automatic, newton, fixed_point };
enum class TraceSolverType { automatic, direct, iterative };

struct SolverSettings {
  NonlinearMethod nonlinear_method = NonlinearMethod::automatic;
  std::optional<double> nonlinear_tolerance; ///< Relative.
  double relaxation = 0.8;                   ///< Damping factor of `fixed_point`.
  TraceSolverType trace_solver = TraceSolverType::automatic;
};

struct Settings {
  TimeSettings time;
  Stabilization stabilization;
  SolverSettings solver;

  /// Throws an InputError that names the first thing wrong, or unfit for the problem.
  void check(const Problem &problem) const;
};

} // namespace ostrovsky
