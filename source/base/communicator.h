#pragma once

#include <mpi.h>

#include <functional>
#include <string>
#include <vector>

namespace ostrovsky::internal {

/// The collective operations that the library needs. On one rank none of them calls MPI, so a
/// serial run need not start it.
class Communicator {
public:
  explicit Communicator(MPI_Comm comm = MPI_COMM_SELF);

  MPI_Comm handle() const { return comm; }
  int rank() const { return my_rank; }
  int size() const { return n_ranks; }
  bool is_root() const { return my_rank == 0; }

  void sum(double *values, std::size_t count) const;
  void max(double *values, std::size_t count) const;
  double sum(double value) const;
  double max(double value) const;

  /// The ranks' values one after the other, on every rank.
  std::vector<double> all_gather(const std::vector<double> &mine) const;
  /// The same for `count` values from each.
  void all_gather(const double *mine, int count, double *all) const;
  void broadcast(std::string &text, int from = 0) const;

  /// Runs rank-local work. If it throws an Error anywhere, every rank throws the same one.
  template <typename Work>
  void together(const Work &work) const {
    if (n_ranks == 1)
      work();
    else
      share_errors(std::cref(work));
  }

  /// As `together`, but only the root works.
  template <typename Work>
  void on_root(const Work &work) const {
    together([&] {
      if (is_root())
        work();
    });
  }

private:
  void share_errors(const std::function<void()> &work) const;

  MPI_Comm comm;
  int my_rank = 0;
  int n_ranks = 1;
};

} // namespace ostrovsky::internal
