#include <ostrovsky/simulation.h>

#include "base/require.h"
#include "base/stopwatch.h"
#include "simulation/checkpoint_archive.h"
#include "simulation/initial_state.h"
#include "simulation/penalty.h"
#include "simulation/resolution_warning.h"
#include "time/integrator.h"
#include "time/snapshot_schedule.h"

#include <deal.II/lac/vector.h>

#include <set>

namespace ostrovsky {

using namespace internal;

namespace {

const Problem &checked(const Problem &problem, const Settings &settings) {
  problem.check();
  settings.check(problem);
  return problem;
}

const std::string topic_prefix = "warned/";

/// All that depends on the mesh, and so is replaced with it. The integrator's state passes to
/// another through an Archive.
struct OnMesh {
  std::unique_ptr<DiscreteProblem> space;
  std::unique_ptr<Integrator> integrator;
};

} // namespace

/// The one loop that joins the model, the discretisation, the integrator and the observers.
class Simulation::Implementation : public Solution {
public:
  Implementation(const Problem &given_problem, const Settings &given_settings,
                 const Checkpoint *checkpoint, MPI_Comm comm)
      : problem(checked(given_problem, given_settings)), settings(given_settings),
        scales(problem, settings.time.end),
        schedule(settings.time), mesh{discretize_line(problem, settings, Communicator(comm)),
                                      nullptr},
        initial(problem, settings.time.end, scales, *mesh.space, warner()),
        sponge_speed(sponge_speed_from(checkpoint)),
        penalty(settings.stabilization, scales, initial.wavenumber, 1e-3 * initial.wave_speed),
        reference_norm(initial.norm) {
    const SpatialOperator &equation = mesh.space->assemble(Sponge(problem, sponge_speed), warner());
    State state{std::move(initial.u), std::vector<double>(mesh.space->memory_size())};
    mesh.integrator = std::make_unique<Integrator>(equation, settings, initial.time_scales,
                                                   std::move(state), warner());
    if (checkpoint != nullptr)
      restore(*checkpoint);
    take_stock();
    solve_seconds += since_construction.seconds();
  }

  double time() const override { return mesh.integrator->time(); }
  double last_step() const override { return mesh.integrator->last_step(); }
  long steps() const override { return mesh.integrator->steps(); }
  const Diagnostics &diagnostics() const override { return measured; }

  std::vector<double> values(const std::vector<double> &points) const override {
    return mesh.space->sample(u(), points);
  }

  std::optional<double> l2_error() const override {
    if (!problem.exact_solution)
      return std::nullopt;
    return mesh.space->distance(u(), [&](double x) { return problem.exact_solution(x, time()); });
  }

  const dealii::DoFHandler<1, 1> &dof_handler() const override { return mesh.space->dof_handler(); }
  std::vector<double> nodes() const override { return mesh.space->nodes(); }

  dealii::Vector<double> vector(Variable variable) const override {
    const std::vector<double> all =
        mesh.space->gather(variable == Variable::u ? u() : mesh.space->recovered(variable));
    return dealii::Vector<double>(all.begin(), all.end());
  }

  bool finished() const { return time() >= settings.time.end; }

  void start() {
    if (started)
      return;
    started = true;
    for (const std::string &message : warnings)
      for (Observer *observer : observers)
        observer->on_warning(message);
    if (!resumed)
      notify(true);
  }

  void advance() {
    start();
    if (finished())
      return;
    const Stopwatch stopwatch;
    const double before = time();
    try {
      mesh.integrator->advance(schedule.target_after(before), reference_norm, measured.resolution);
    } catch (const InputError &error) { // Data that turn out bad only now.
      throw ComputationError(error.what());
    }
    take_stock();
    solve_seconds += stopwatch.seconds();
    notify(schedule.is_due(before, time()));
  }

  void warn(const std::string &topic, const std::string &message) {
    if (!topics.insert(topic).second)
      return;
    warnings.push_back(message);
    for (Observer *observer : observers)
      if (started)
        observer->on_warning(message);
  }

  Statistics statistics() const {
    return {solve_seconds, mesh.integrator->iterations(), mesh.integrator->factorizations(),
            mesh.integrator->rejected_steps()};
  }

  Checkpoint save() {
    Checkpoint checkpoint;
    transfer(*saving_to(checkpoint, *mesh.space));
    checkpoint.warnings = warnings;
    for (const std::string &topic : topics)
      checkpoint.arrays[topic_prefix + topic] = {};
    return checkpoint;
  }

  std::vector<Observer *> observers;
  std::vector<std::string> warnings;

private:
  const Field &u() const { return mesh.integrator->state().u; }

  Warn warner() {
    return [this](const std::string &topic, const std::string &message) { warn(topic, message); };
  }

  /// A later end time may change the estimate, but must not change the sponge.
  double sponge_speed_from(const Checkpoint *checkpoint) const {
    double speed = initial.wave_speed;
    if (checkpoint != nullptr)
      restoring_from(*checkpoint, *mesh.space)->number("sponge speed", speed);
    return speed;
  }

  /// Measures the new state, and fits the stabilisation to it.
  void take_stock() {
    measured = mesh.space->measure(u(), time(), reference_norm);
    reference_norm = std::max(reference_norm, std::sqrt(2 * measured.energy));
    if (const auto message = penalty.follow(measured, time()))
      warn("penalty", *message);
    mesh.space->set_penalty(penalty.value());
    if (measured.resolution > resolution_limit && topics.count("resolution") == 0)
      warn("resolution", resolution_warning(problem, measured.resolution, time(),
                                            mesh.space->roughest_place(u())));
  }

  void notify(bool is_snapshot) {
    for (Observer *observer : observers)
      observer->on_step(*this, is_snapshot);
    if (finished())
      for (Observer *observer : observers)
        observer->on_finish(*this);
  }

  void transfer(Archive &archive) {
    mesh.integrator->transfer(archive);
    penalty.transfer(archive);
    archive.number("sponge speed", sponge_speed);
    archive.number("reference norm", reference_norm);
    archive.number("solve seconds", solve_seconds);
  }

  void restore(const Checkpoint &checkpoint) {
    transfer(*restoring_from(checkpoint, *mesh.space));
    require_for("Time/End", time() <= settings.time.end,
                "Time/End ({:g}) is before the checkpoint's time, {:g}.", settings.time.end,
                time());
    warnings = checkpoint.warnings;
    topics.clear();
    for (const auto &[name, array] : checkpoint.arrays)
      if (name.rfind(topic_prefix, 0) == 0)
        topics.insert(name.substr(topic_prefix.size()));
    resumed = true;
  }

  const Stopwatch since_construction;
  std::set<std::string> topics;
  bool started = false, resumed = false;
  const Problem problem;
  const Settings settings;
  const Scales scales;
  const SnapshotSchedule schedule;
  OnMesh mesh;
  InitialState initial;
  double sponge_speed;
  Penalty penalty;
  double reference_norm; ///< The largest so far, so that a wave may leave without alarm.
  Diagnostics measured;
  double solve_seconds = 0;
};

Simulation::Simulation(const Problem &problem, const Settings &settings, MPI_Comm comm)
    : implementation(std::make_unique<Implementation>(problem, settings, nullptr, comm)) {}

Simulation::Simulation(const Problem &problem, const Settings &settings,
                       const Checkpoint &checkpoint, MPI_Comm comm)
    : implementation(std::make_unique<Implementation>(problem, settings, &checkpoint, comm)) {}

Simulation::~Simulation() = default;

void Simulation::attach(Observer &observer) {
  implementation->observers.push_back(&observer);
}

const Solution &Simulation::run() {
  do
    advance();
  while (!finished());
  return solution();
}

void Simulation::start() {
  implementation->start();
}

void Simulation::advance() {
  implementation->advance();
}

bool Simulation::finished() const {
  return implementation->finished();
}

const Solution &Simulation::solution() const {
  return *implementation;
}

Statistics Simulation::statistics() const {
  return implementation->statistics();
}

Checkpoint Simulation::checkpoint() const {
  return implementation->save();
}

const std::vector<std::string> &Simulation::warnings() const {
  return implementation->warnings;
}

void Simulation::warn(const std::string &topic, const std::string &message) {
  implementation->warn(topic, message);
}

} // namespace ostrovsky
