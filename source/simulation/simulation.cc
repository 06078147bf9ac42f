#include <ostrovsky/simulation.h>

#include "base/require.h"
#include "base/stopwatch.h"
#include "model/cross_sections.h"
#include "simulation/adaptation/mesh_control.h"
#include "simulation/checkpoint_archive.h"
#include "simulation/echo_watch.h"
#include "simulation/ends.h"
#include "simulation/initial_state.h"
#include "simulation/line_watch.h"
#include "simulation/penalty.h"
#include "simulation/solution_view.h"
#include "simulation/steep_wave_watch.h"
#include "simulation/warning_list.h"
#include "simulation/warnings.h"
#include "time/snapshot_schedule.h"

namespace ostrovsky {

using namespace internal;

namespace {

Problem checked(const Problem &problem, const Settings &settings) {
  problem.check();
  settings.check(problem);
  return with_cross_sections(problem, settings.time.end);
}

/// Wording a warning costs as much as a step of a small problem.
constexpr long steps_between_revisions = 16;

} // namespace

/// The one loop that joins the model, the discretisation, the integrator and the observers.
class Simulation::Implementation : public SolutionView {
public:
  Implementation(const Problem &given_problem, const Settings &given_settings,
                 const Checkpoint *checkpoint, MPI_Comm comm)
      : SolutionView(problem, mesh), problem(checked(given_problem, given_settings)),
        settings(given_settings), forcing(problem, settings.time.end),
        scales(problem, forcing, settings.time.end), schedule(settings.time, problem),
        control(problem.domain.automatic_cells
                    ? std::make_unique<MeshControl>(problem, settings, forcing, scales,
                                                    Communicator(comm))
                    : nullptr),
        mesh{control ? control->first_space()
                     : discretize(problem, settings, grid_of(problem.domain), Communicator(comm)),
             nullptr},
        initial(problem, control ? control->initial_condition() : problem.initial_condition,
                settings.time.end, scales, *mesh.space, warner()),
        sponge_speed(sponge_speed_from(checkpoint)), sponge_ramp(sponge_ramp_from(checkpoint)),
        penalty(settings.stabilization, scales, initial.wavenumber, 1e-3 * initial.wave_speed),
        data(problem, settings, forcing, initial, mesh.space->nodes()),
        budget(problem, scales, settings.time.end, initial.mass, initial.wave),
        accuracy(problem, settings, scales, data, control.get()), ends(problem, scales, initial),
        echoes(problem, Sponge(problem, sponge_speed, sponge_ramp)),
        steep_waves(problem, Sponge(problem, sponge_speed, sponge_ramp)),
        across(problem, settings.time.end) {
    if (checkpoint != nullptr && control)
      mesh.space = mesh.space->on(saved_grid(*checkpoint, problem.domain));
    start_on(mesh, checkpoint != nullptr ? mesh.space->zero_field() : std::move(initial.u));
    if (checkpoint != nullptr)
      restore(*checkpoint);
    take_stock(nullptr);
    if (!resumed)
      judge_accuracy();
    solve_seconds += since_construction.seconds();
  }

  bool finished() const { return time() >= settings.time.end; }

  void start() {
    if (started)
      return;
    started = true;
    for (const std::string &message : warnings.all())
      for (Observer *observer : observers)
        observer->on_warning(message);
    if (!resumed)
      notify(true);
  }

  void advance(double latest) {
    start();
    if (finished() || !(latest > time()))
      return;
    const Stopwatch stopwatch;
    const double before = time();
    StepReport report;
    try {
      const double target = std::min(schedule.target_after(before, forcing), latest);
      report = control ? step_following_the_waves(target)
                       : mesh.integrator->advance(target, budget.waves());
    } catch (const InputError &error) { // Data that turn out bad only now.
      throw ComputationError(error.what());
    }
    has_stepped = true;
    take_stock(&report);
    if (control)
      control->count(report, situation());
    if (finished() || steps() % steps_between_revisions == 0)
      judge_accuracy();
    solve_seconds += stopwatch.seconds();
    if (finished())
      for (const std::string &message : warnings.take_revised())
        tell(message);
    notify(schedule.is_due(before, time()));
  }

  void warn(const std::string &topic, const std::string &message) {
    if (warnings.add(topic, message))
      tell(message);
  }

  ErrorEstimate error_estimate() const {
    const double wave = budget.largest_wave();
    if (wave == 0)
      return {data.error,
              data.forcing_error,
              0,
              std::max(data.cells_needed, 2.0 * problem.domain.cells),
              across.error(0),
              across.lines_needed(0)};
    return {std::max((budget.worst_in_space().total() + (control ? control->smear() : 0)) / wave,
                     data.error),
            std::max(budget.worst_in_time().total() / wave, data.forcing_error),
            wave * std::sqrt(width()),
            accuracy.cells_needed(budget, wave, time()),
            across.error(wave),
            across.lines_needed(wave)};
  }

  Statistics statistics() const {
    const int cells = mesh.space->grid().cells();
    return {solve_seconds,
            mesh.integrator->iterations(),
            earlier_factorizations + mesh.integrator->factorizations(),
            mesh.integrator->rejected_steps(),
            control ? control->mean_cells(steps(), cells) : cells,
            control ? control->meshes() : 1};
  }

  Checkpoint save() {
    Checkpoint checkpoint;
    transfer(*saving_to(checkpoint, *mesh.space));
    if (control)
      save_grid(mesh.space->grid(), checkpoint);
    warnings.save(checkpoint);
    return checkpoint;
  }

  std::vector<Observer *> observers;
  WarningList warnings;

private:
  Warn warner() {
    return [this](const std::string &topic, const std::string &message) { warn(topic, message); };
  }

  void tell(const std::string &message) {
    for (Observer *observer : observers)
      if (started)
        observer->on_warning(message);
  }

  void revise(const std::string &topic, const std::string &message) {
    if (warnings.revise(topic, message))
      tell(message);
  }

  /// A later end time may change the estimate, but must not change the sponge.
  double sponge_speed_from(const Checkpoint *checkpoint) const {
    double speed = initial.wave_speed;
    if (checkpoint != nullptr)
      restoring_from(*checkpoint, *mesh.space)->number("sponge speed", speed);
    return speed;
  }

  Sponge::Ramp sponge_ramp_from(const Checkpoint *checkpoint) const {
    if (checkpoint == nullptr)
      return Sponge::Ramp::fitted;
    Sponge::Ramp ramp = Sponge::Ramp::firm;
    restoring_from(*checkpoint, *mesh.space)->newer_integer("sponge ramp", ramp);
    return ramp;
  }

  /// Assembles the equation, and gives it an integrator.
  void start_on(OnMesh &target, Field start) {
    const SpatialOperator &equation =
        target.space->assemble(Sponge(problem, sponge_speed, sponge_ramp), warner());
    State state{std::move(start), std::vector<double>(target.space->memory_size())};
    target.integrator = std::make_unique<Integrator>(equation, settings, initial.time_scales,
                                                     forcing, std::move(state), warner());
  }

  void move_to(Grid grid) {
    OnMesh next{mesh.space->on(std::move(grid)), nullptr};
    start_on(next, next.space->zero_field());
    next.take_over(mesh);
    earlier_factorizations += mesh.integrator->factorizations();
    std::swap(mesh, next);
    has_stepped = false;
    mesh.space->measure(u(), time()); // For q and v, should the next step fail.
    mesh.space->set_penalty(penalty.value());
    ends.tell_new(*mesh.space);
  }

  MeshControl::Situation situation() const {
    WaveScales waves = budget.waves();
    waves.least_tolerance = control->least_tolerance();
    return {*mesh.space,
            u(),
            measured,
            waves,
            mesh.integrator->largest_step(),
            std::min(last_step(), mesh.integrator->largest_step()),
            settings.time.end - time(),
            budget.duration()};
  }

  StepReport step_following_the_waves(double target) {
    for (std::optional<Grid> grid = control->review(situation());;) {
      if (grid)
        move_to(std::move(*grid));
      const StepReport report = mesh.integrator->advance(
          settings.time.step
              ? target
              : std::min(target, time() + control->longest_step(situation(), steps())),
          situation().waves, [&](const Field &trial, const StepReport &step) {
            grid = control->judge(situation(), trial, step);
            return !grid;
          });
      if (report.length > 0)
        return report;
    }
  }

  /// Measures the new state, and fits the stabilisation and the ends to it.
  void take_stock(const StepReport *step) {
    measured = mesh.space->measure(u(), time());
    budget.observe(*mesh.space, *mesh.integrator, measured, step);
    across.observe(*mesh.space, u(), time(), budget.expected_wave(),
                   scales.speed_spread(measured.min, measured.max) * initial.wavenumber *
                       settings.time.end);
    if (step != nullptr) {
      echoes.observe(mesh, budget.expected_wave());
      steep_waves.observe(mesh, measured, budget.last_slope());
    }
    publish(measured);
    if (const auto message = penalty.follow(measured, time()))
      warn("penalty", *message);
    mesh.space->set_penalty(penalty.value());
    ends.follow(
        *mesh.space, u(), measured, time(), step != nullptr ? step->length : 0,
        [this](const std::string &topic, const std::string &message) { revise(topic, message); });
  }

  void judge_accuracy() {
    // Until the end, the waves that the forcing will make count too.
    const double wave = finished() ? budget.largest_wave() : budget.expected_wave();
    if (const auto message = accuracy.of_space(budget, wave, time()))
      revise("resolution", *message);
    if (const auto message = accuracy.of_time(budget, wave))
      revise("tolerance", *message);
    if (const auto message = across.warning(wave))
      revise("lines", *message);
    for (int side = 0; side < 2; ++side)
      if (const auto message = echoes.warning(side, wave))
        revise("echo " + std::to_string(side), *message);
    if (const auto message = steep_waves.warning(wave))
      revise("steep waves", *message);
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
    archive.newer_integer("sponge ramp", sponge_ramp);
    budget.transfer(archive);
    ends.transfer(archive);
    echoes.transfer(archive);
    steep_waves.transfer(archive);
    across.transfer(archive);
    if (control)
      control->transfer(archive);
    archive.number("solve seconds", solve_seconds);
  }

  void restore(const Checkpoint &checkpoint) {
    transfer(*restoring_from(checkpoint, *mesh.space));
    require_for("Time/End", time() <= settings.time.end,
                "Time/End ({:g}) is before the checkpoint's time, {:g}.", settings.time.end,
                time());
    warnings.restore(checkpoint);
    resumed = true;
  }

  const Stopwatch since_construction;
  bool started = false, resumed = false;
  const Problem problem;
  const Settings settings;
  const Forcing forcing;
  const Scales scales;
  const SnapshotSchedule schedule;
  const std::unique_ptr<MeshControl> control; ///< Null for a fixed mesh.
  OnMesh mesh;
  InitialState initial;
  double sponge_speed;
  Sponge::Ramp sponge_ramp;
  Penalty penalty;
  const DataCheck data;
  ErrorBudget budget;
  const AccuracyWarnings accuracy;
  Ends ends;
  EchoWatch echoes;
  SteepWaveWatch steep_waves;
  LineWatch across;
  Diagnostics measured;
  double solve_seconds = 0;
  long earlier_factorizations = 0; ///< On other meshes.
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
  implementation->advance(HUGE_VAL);
}
void Simulation::advance_towards(double time) {
  implementation->advance(time);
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

ErrorEstimate Simulation::error_estimate() const {
  return implementation->error_estimate();
}

Checkpoint Simulation::checkpoint() const {
  return implementation->save();
}

const std::vector<std::string> &Simulation::warnings() const {
  return implementation->warnings.all();
}

void Simulation::warn(const std::string &topic, const std::string &message) {
  implementation->warn(topic, message);
}

} // namespace ostrovsky
