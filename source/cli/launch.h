#pragma once

#include "base/communicator.h"

namespace ostrovsky::internal {

/// How this process was started, as the environment of an MPI launcher tells. It starts MPI only
/// on request: for one process, that would take longer than most runs.
class Launch {
public:
  Launch();
  Launch(const Launch &) = delete;
  Launch &operator=(const Launch &) = delete;
  ~Launch();

  /// Does nothing without a launcher, or if the user's program has started MPI.
  void start_mpi(int &argc, char **&argv);
  /// Throws an InputError if the launcher started several processes that know nothing of each
  /// other.
  void require_one_world(const Communicator &world) const;

  int rank = 0, ranks = 1;

private:
  std::string launcher; ///< Empty if there is none, or none that is ours to deal with.
  bool started = false;
};

} // namespace ostrovsky::internal
