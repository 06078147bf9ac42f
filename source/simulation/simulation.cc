#include <ostrovsky/simulation.h>

#include "base/require.h"
#include "base/stopwatch.h"
#include "hdg/discretization.h"
#include "hdg/penalty.h"
#include "simulation/checkpoint_archive.h"
#include "simulation/initial_state.h"
#include "simulation/resolution_warning.h"
#include "time/integrator.h"
#include "time/snapshot_schedule.h"

#include <deal.II/lac/vector.h>

#include <cfloat>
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

} // namespace

/// The one loop that joins the model, the discretisation, the integrator and the observers.
class Simulation::Implementation : public Solution {
public:
  Implementation(const Problem &given_problem, const Settings &given_settings,
                 const Checkpoint *checkpoint, MPI_Comm comm)
      : problem(checked(given_problem, given_settings)), settings(given_settings),
        scales(problem, settings.time.end), schedule(settings.time),
        space(problem.domain, Communicator(comm)), measurer(space, problem),
        initial(problem, settings.time.end, scales, space, measurer, warner()),
        sponge_speed(sponge_speed_from(checkpoint)),
        discretization(space, problem, settings, Sponge(problem, sponge_speed)),
        penalty(settings.stabilization, scales, initial.wavenumber, 1e-3 * initial.wave_speed),
        integrator(discretization, settings, initial.time_scales,
                   {std::move(initial.u), std::vector<double>(discretization.memory_size())},
                   warner()),
        reference_norm(initial.norm) {
    for (const std::string &message : discretization.scheme.warnings)
      warn(message, message);
    const double epsilon = discretization.coefficients.alike ? LDBL_EPSILON : DBL_EPSILON;
    if (const auto message =
            round_off_warning(problem.domain, scales.beta, settings.time.end, epsilon))
      warn("round-off", *message);
    if (checkpoint != nullptr)
      restore(*checkpoint);
    take_stock();
    solve_seconds += since_construction.seconds();
  }

  double time() const override { return integrator.time(); }
  double last_step() const override { return integrator.last_step(); }
  long steps() const override { return integrator.steps(); }
  const Diagnostics &diagnostics() const override { return measured; }

  std::vector<double> values(const std::vector<double> &points) const override {
    return space.sample(u(), points);
  }

  std::optional<double> l2_error() const override {
    if (!problem.exact_solution)
      return std::nullopt;
    return space.distance(u(), [&](double x) { return problem.exact_solution(x, time()); });
  }

  const dealii::DoFHandler<1, 1> &dof_handler() const override { return space.mesh.cell_dofs(); }

  dealii::Vector<double> vector(Variable variable) const override {
    const Field &recovered = variable == Variable::q ? measurer.slope() : measurer.antiderivative();
    const std::vector<double> all = space.gather(variable == Variable::u ? u() : recovered);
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
      integrator.advance(schedule.target_after(before), reference_norm, measured.resolution);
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
    return {solve_seconds, integrator.iterations(), integrator.factorizations(),
            integrator.rejected_steps()};
  }

  Checkpoint save() {
    Checkpoint checkpoint;
    transfer(*saving_to(checkpoint, space));
    checkpoint.warnings = warnings;
    for (const std::string &topic : topics)
      checkpoint.arrays[topic_prefix + topic] = {};
    return checkpoint;
  }

  std::vector<Observer *> observers;
  std::vector<std::string> warnings;

private:
  const Field &u() const { return integrator.state().u; }

  Warn warner() {
    return [this](const std::string &topic, const std::string &message) { warn(topic, message); };
  }

  /// A later end time may change the estimate, but must not change the sponge.
  double sponge_speed_from(const Checkpoint *checkpoint) const {
    double speed = initial.wave_speed;
    if (checkpoint != nullptr)
      restoring_from(*checkpoint, space)->number("sponge speed", speed);
    return speed;
  }

  /// Measures the new state, and fits the stabilisation to it.
  void take_stock() {
    measured = measurer.measure(u(), time(), reference_norm);
    reference_norm = std::max(reference_norm, std::sqrt(2 * measured.energy));
    if (const auto message = penalty.follow(measured, time()))
      warn("penalty", *message);
    discretization.set_penalty(penalty.value());
    if (measured.resolution > resolution_limit && topics.count("resolution") == 0)
      warn("resolution",
           resolution_warning(problem, measured.resolution, time(), measurer.roughest_place(u())));
  }

  void notify(bool is_snapshot) {
    for (Observer *observer : observers)
      observer->on_step(*this, is_snapshot);
    if (finished())
      for (Observer *observer : observers)
        observer->on_finish(*this);
  }

  void transfer(Archive &archive) {
    integrator.transfer(archive);
    penalty.transfer(archive);
    archive.number("sponge speed", sponge_speed);
    archive.number("reference norm", reference_norm);
    archive.number("solve seconds", solve_seconds);
  }

  void restore(const Checkpoint &checkpoint) {
    transfer(*restoring_from(checkpoint, space));
    require(time() <= settings.time.end, "Time/End ({:g}) is before the checkpoint's time, {:g}.",
            settings.time.end, time());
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
  const Space space;
  Measurer measurer;
  InitialState initial;
  double sponge_speed;
  Discretization discretization;
  Penalty penalty;
  Integrator integrator;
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
