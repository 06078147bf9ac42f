#pragma once

/// \file
/// Running a simulation.

#include <ostrovsky/error.h>
#include <ostrovsky/observer.h>
#include <ostrovsky/problem.h>
#include <ostrovsky/settings.h>

#include <mpi.h>

#include <map>
#include <memory>

namespace ostrovsky {

/// All that a simulation needs to go on bit for bit, on any number of ranks. Store it whole; the
/// meaning of the arrays is not public.
struct Checkpoint {
  std::map<std::string, std::vector<double>> arrays; ///< The state, by name.
  std::vector<std::string> warnings;                 ///< Those given so far.
};

/// What a simulation has cost so far.
struct Statistics {
  /// Mesh, assembly, factorisations, steps and diagnostics; not the observers.
  double solve_seconds = 0;
  long sweeps = 0;         ///< Nonlinear iterations; each evaluates the flux once a stage.
  long factorizations = 0; ///< One for each change of the step or the linearisation.
  long rejected_steps = 0; ///< Steps that were taken again, shorter or on a finer mesh.
  double mean_cells = 0;   ///< Over the steps.
  long meshes = 1;         ///< More than one only with Domain::automatic_cells.
};

/// What a simulation takes its own error to be, relative to the wave and at its worst so far. It is
/// good to a factor of ten where it matters, and may be far off below 1e-4.
struct ErrorEstimate {
  double space = 0; ///< From the mesh.
  double time = 0;  ///< From the steps.
  double wave = 0;  ///< The largest L² norm of u without its mean, which both are relative to.
  double cells_needed = 0; ///< For a spatial error well below 1 %; at least twice the present ones.
  double across = 0;       ///< From the lines in y.
  int lines_needed = 0;    ///< As `cells_needed`; zero in one dimension.
};

/// Solves a problem from t = 0 to the end time. It reads no file and prints nothing.
class Simulation {
public:
  /// Throws an InputError if the problem cannot be run. A serial run needs no MPI_Init.
  Simulation(const Problem &problem, const Settings &settings, MPI_Comm comm = MPI_COMM_SELF);
  /// Continues a simulation of the same problem and settings. The end time may be later.
  Simulation(const Problem &problem, const Settings &settings, const Checkpoint &checkpoint,
             MPI_Comm comm = MPI_COMM_SELF);
  ~Simulation();

  /// The observer must live as long as the simulation is advanced.
  void attach(Observer &observer);

  /// Advances to the end. Throws a ComputationError if a step fails however far it is cut.
  const Solution &run();
  /// Shows the observers the initial state. `run` and `advance` do so if it has not been done.
  void start();
  /// Takes one step, unless finished.
  void advance();
  /// The same, but the steps meet this time exactly, and go no further.
  void advance_towards(double time);
  /// Whether the end time has been reached.
  bool finished() const;

  /// The present state. The reference stays valid, and follows the simulation.
  const Solution &solution() const;
  /// The cost so far.
  Statistics statistics() const;
  /// The figures behind the warnings about accuracy.
  ErrorEstimate error_estimate() const;
  /// The present state, to go on from. Under MPI, call it on all ranks.
  Checkpoint checkpoint() const;

  /// All so far, in order.
  const std::vector<std::string> &warnings() const;
  /// Adds a warning and tells the observers, unless there has been one on this topic.
  void warn(const std::string &topic, const std::string &message);

private:
  class Implementation;
  std::unique_ptr<Implementation> implementation;
};

} // namespace ostrovsky
