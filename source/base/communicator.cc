#include "base/communicator.h"

#include <ostrovsky/error.h>

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {

Communicator::Communicator(MPI_Comm comm) : comm(comm) {
  int started = 0;
  MPI_Initialized(&started);
  if (started != 0) {
    MPI_Comm_rank(comm, &my_rank);
    MPI_Comm_size(comm, &n_ranks);
  }
}

void Communicator::sum(double *values, std::size_t count) const {
  if (n_ranks > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(count), MPI_DOUBLE, MPI_SUM, comm);
}

void Communicator::max(double *values, std::size_t count) const {
  if (n_ranks > 1)
    MPI_Allreduce(MPI_IN_PLACE, values, static_cast<int>(count), MPI_DOUBLE, MPI_MAX, comm);
}

double Communicator::sum(double value) const {
  sum(&value, 1);
  return value;
}

double Communicator::max(double value) const {
  max(&value, 1);
  return value;
}

std::vector<double> Communicator::all_gather(const std::vector<double> &mine) const {
  if (n_ranks == 1)
    return mine;
  const int count = static_cast<int>(mine.size());
  std::vector<int> counts(n_ranks);
  std::vector<int> offsets(n_ranks + 1, 0);
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, comm);
  std::partial_sum(counts.begin(), counts.end(), offsets.begin() + 1);
  std::vector<double> all(offsets.back());
  MPI_Allgatherv(mine.data(), count, MPI_DOUBLE, all.data(), counts.data(), offsets.data(),
                 MPI_DOUBLE, comm);
  return all;
}

void Communicator::all_gather(const double *mine, int count, double *all) const {
  if (n_ranks == 1)
    std::copy_n(mine, count, all);
  else
    MPI_Allgather(mine, count, MPI_DOUBLE, all, count, MPI_DOUBLE, comm);
}

void Communicator::broadcast(std::string &text, int from) const {
  if (n_ranks == 1)
    return;
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, from, comm);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, from, comm);
}

void Communicator::share_errors(const std::function<void()> &work) const {
  std::string report; // The kind of error as one letter, then the message.
  std::string parameter;
  try {
    work();
  } catch (const InputError &error) {
    report = std::string("i") + error.what();
    parameter = error.parameter();
  } catch (const OutputError &error) {
    report = std::string("o") + error.what();
  } catch (const std::exception &error) {
    report = std::string("c") + error.what();
  }
  int first_failed = report.empty() ? n_ranks : my_rank;
  MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, comm);
  if (first_failed == n_ranks)
    return;
  broadcast(report, first_failed);
  broadcast(parameter, first_failed);
  if (report[0] == 'i')
    throw InputError(report.substr(1), parameter);
  if (report[0] == 'o')
    throw OutputError(report.substr(1));
  throw ComputationError(report.substr(1));
}

} // namespace ostrovsky::internal
