#pragma once

#include "base/communicator.h"
#include "parameters/case.h"
#include "run/listener.h"
#include <ostrovsky/simulation.h>

namespace ostrovsky::internal {

/// The simulation of a case, without files. It also gives the warnings about the input and about
/// the limits of the ocean model. The case must outlive it.
class CaseSimulation : private Observer {
public:
  /// Throws an InputError with its place, also if the memory would not suffice.
  CaseSimulation(const Case &run, const Communicator &communicator,
                 const Checkpoint *checkpoint = nullptr);

  Simulation &operator*() const { return *simulation; }
  Simulation *operator->() const { return simulation.get(); }
  /// Returns whether it reached the end before the listener stopped it.
  bool finish(const Listener &listener);

private:
  void on_step(const Solution &solution, bool is_snapshot) override;

  const Case &run;
  const Communicator communicator;
  std::unique_ptr<Simulation> simulation;
};

/// Whether the listener of any rank wants to stop.
bool stop_wanted(const Listener &listener, const Communicator &communicator);

} // namespace ostrovsky::internal
