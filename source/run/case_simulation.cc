#include "run/case_simulation.h"

#include "base/limits.h"
#include "ocean/ocean_model.h"
#include "run/resources.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Sampling the whole wave costs about as much as a step.
constexpr int steps_between_amplitude_checks = 16;

} // namespace

CaseSimulation::CaseSimulation(const Case &run, const Communicator &communicator,
                               const Checkpoint *checkpoint)
    : run(run), communicator(communicator) {
  try {
    communicator.together([&] { require_memory(run, communicator.size()); });
    Problem problem = run.problem;
    if (int &most = problem.domain.most_cells;
        problem.transverse.exists() && problem.domain.automatic_cells)
      most =
          std::clamp(-static_cast<int>(communicator.max(-cells_that_fit(run, communicator.size()))),
                     limits::fewest_automatic_cells, most);
    simulation = checkpoint == nullptr
                     ? std::make_unique<Simulation>(problem, run.settings, communicator.handle())
                     : std::make_unique<Simulation>(problem, run.settings, *checkpoint,
                                                    communicator.handle());
  } catch (const InputError &error) {
    throw run.origins.locate(error);
  }
  for (const std::string &warning : run.remarks.warnings)
    simulation->warn(warning, warning);
  simulation->attach(*this);
}

bool CaseSimulation::finish(const Listener &listener) {
  while (!simulation->finished() && !stop_wanted(listener, communicator))
    simulation->advance();
  return simulation->finished();
}

void CaseSimulation::on_step(const Solution &solution, bool is_snapshot) {
  if (run.output.ocean && (is_snapshot || solution.steps() % steps_between_amplitude_checks == 0))
    run.output.ocean->check_amplitude(solution,
                                      [&](const std::string &topic, const std::string &message) {
                                        simulation->warn(topic, message);
                                      });
}

bool stop_wanted(const Listener &listener, const Communicator &communicator) {
  return communicator.max(listener.wants_stop() ? 1 : 0) > 0;
}

} // namespace ostrovsky::internal
