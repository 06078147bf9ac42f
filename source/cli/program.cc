#include "cli/command_line.h"
#include "cli/launch.h"
#include <ostrovsky/error.h>
#include <ostrovsky/program.h>

#include <deal.II/base/exceptions.h>
#include <deal.II/base/multithread_info.h>
#include <deal.II/base/thread_management.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

namespace ostrovsky {
namespace {

using internal::Communicator;

/// The cells of a 1D mesh are too little work to hand to threads. deal.II starts its scheduler all
/// the same, which belongs to the start of the process and not to the first run's assembly.
void start_single_threaded() {
  dealii::MultithreadInfo::set_thread_limit(1);
  dealii::Threads::new_task([] {}).join();
}

void print_error(const std::string &message) {
  std::fflush(stdout);
  std::fprintf(stderr, "Error: %s\n", message.c_str());
}

/// Every rank has thrown the same.
int report(const Error &error, int code, const Communicator &world) {
  if (world.is_root())
    print_error(error.what());
  return code;
}

/// The other ranks know nothing of it, and would wait for ever.
int abort_with(const std::string &message, const Communicator &world) {
  print_error(message);
  if (world.size() > 1)
    MPI_Abort(world.handle(), 3);
  return 3;
}

} // namespace

int run_program(int argc, char **argv, const Registry &registry) {
  const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  internal::Launch launch;
  if (internal::needs_mpi(words))
    launch.start_mpi(argc, argv);
  else if (launch.rank > 0)
    return 0; // The first process answers for all.
  const Communicator world(MPI_COMM_WORLD);
  start_single_threaded();
  try {
    launch.require_one_world(world);
    return internal::execute(words, registry, world, launch.ranks);
  } catch (const InputError &error) {
    return report(error, 2, world);
  } catch (const OutputError &error) {
    return report(error, 4, world);
  } catch (const Error &error) {
    return report(error, 3, world);
  } catch (const std::bad_alloc &) {
    return abort_with("The memory ran out. Use fewer cells or points.", world);
  } catch (const dealii::ExceptionBase &error) {
    std::ostringstream message;
    error.print_info(message);
    return abort_with("In deal.II: " + message.str(), world);
  } catch (const std::exception &error) {
    return abort_with(error.what(), world);
  }
}

const char *version() {
  return OSTROVSKY_VERSION;
}

} // namespace ostrovsky
