#pragma once

#include "output/summary.h"
#include "run/case_simulation.h"

namespace ostrovsky::internal {

/// The same problem with more accuracy in space and in time. `estimate` is that of a run of `run`.
Case finer_case(Case run, const ErrorEstimate &estimate);

/// Of two solutions of one problem, outside its sponges.
struct Difference {
  double norm; ///< In L².
  double wave; ///< The norm of the second without its mean.
};
Difference difference(const Solution &solution, const Solution &reference, const Problem &problem);

/// Measures the error of a finished run against a finer one, and warns if it breaks the promise.
/// `rows` are those of its probes. Empty if the listener stops it.
std::optional<Verification> verify(const Case &run, Simulation &finished,
                                   const std::vector<ProbeRow> &rows,
                                   const Communicator &communicator, const Listener &listener);

} // namespace ostrovsky::internal
