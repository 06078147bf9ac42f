#pragma once

/// \file
/// How a problem is solved. An empty optional means "automatic". Only `time.end` must be set.

#include <optional>

namespace ostrovsky {

struct Problem;

/// Gauss collocation, Radau IIA, or the paper's θ-scheme.
enum class TimeMethod { gauss, radau, theta };

/// How far to go, and by what steps.
struct TimeSettings {
  double end = 0;                        ///< The run starts at t = 0 and ends here.
  TimeMethod method = TimeMethod::gauss; ///< The Runge–Kutta method.
  int stages = 4;                        ///< 1 to 6, for Gauss and Radau IIA.
  double theta = 0.5;                    ///< ½ to 1, for the θ-scheme.
  /// The largest step: each span between snapshots is cut into equal steps.
  std::optional<double> step;
  /// The relative error that automatic steps and an automatic mesh aim at, over the whole run.
  double tolerance = 1e-6;
  /// Snapshots fall on its multiples and on the end. Automatic: up to about 200 of the steps.
  std::optional<double> snapshot_interval;
};

/// How the τ of the numerical traces are chosen; see doc/method.md.
enum class StabilizationType { automatic, constant, conservative };

/// The four τ are read for `constant` only, and default to the paper's.
struct Stabilization {
  StabilizationType type = StabilizationType::automatic; ///< How the τ are chosen.
  double tau_pu = 2;                                     ///< In p̂; a speed.
  double tau_f = 2;                                      ///< In f̂; a speed.
  std::optional<double> tau_vq;                          ///< 0.9 √(β/γ); used where βγ > 0.
  std::optional<double> tau_qv;                          ///< 0.9 √(γ/β); used where βγ > 0.
};

/// When the flux is linearised anew: if the iteration stalls, in every step, or never.
enum class NonlinearMethod { automatic, newton, fixed_point };
/// Cyclic reduction, Trilinos' Amesos, or Trilinos' GMRES.
enum class TraceSolverType { automatic, direct, iterative };

/// How the equations of a step are solved.
struct SolverSettings {
  NonlinearMethod nonlinear_method = NonlinearMethod::automatic; ///< For the stages.
  std::optional<double> nonlinear_tolerance;                     ///< Relative.
  double relaxation = 0.8;                                   ///< Damping factor of `fixed_point`.
  TraceSolverType trace_solver = TraceSolverType::automatic; ///< For the global system.
};

/// All that is a choice of method, apart from the mesh.
struct Settings {
  TimeSettings time;           ///< The end and the steps.
  Stabilization stabilization; ///< The numerical traces.
  SolverSettings solver;       ///< The solvers within a step.

  /// Throws an InputError that names the first thing wrong, or unfit for the problem.
  void check(const Problem &problem) const;
};

} // namespace ostrovsky
