#include "cli/launch.h"

#include "base/require.h"
#include "base/text.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace ostrovsky::internal {
namespace {

struct Launcher {
  const char *name, *rank_variable, *size_variable;
};

constexpr std::array<Launcher, 4> launchers{{
    {"Open MPI", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
    {"MVAPICH", "MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"},
    {"MPICH, Intel MPI or Slurm's PMI", "PMI_RANK", "PMI_SIZE"},
    {"PMIx", "PMIX_RANK", "SLURM_STEP_NUM_TASKS"},
}};

int number_in(const char *variable) {
  const char *text = std::getenv(variable);
  return text == nullptr ? 0 : static_cast<int>(std::strtol(text, nullptr, 10));
}

std::string our_mpi() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> version{};
  int length = 0;
  MPI_Get_library_version(version.data(), &length);
  const std::string text = version.data();
  return printable(text.substr(0, text.find_first_of(",\n")));
}

} // namespace

Launch::Launch() {
  int running = 0;
  MPI_Initialized(&running);
  if (running != 0) {
    ranks = Communicator(MPI_COMM_WORLD).size();
    return;
  }
  for (const Launcher &known : launchers)
    if (std::getenv(known.rank_variable) != nullptr) {
      launcher = known.name;
      rank = number_in(known.rank_variable);
      ranks = std::max(number_in(known.size_variable), rank + 1);
      return;
    }
}

Launch::~Launch() {
  if (started)
    MPI_Finalize();
}

void Launch::start_mpi(int &argc, char **&argv) {
  started = !launcher.empty();
  if (started)
    MPI_Init(&argc, &argv);
}

void Launch::require_one_world(const Communicator &world) const {
  require(!started || ranks == 1 || world.size() > 1,
          "The launcher belongs to another MPI ({}), so each process would run the whole case. Use "
          "the mpirun of {}, which this program was built with.",
          launcher, our_mpi());
}

} // namespace ostrovsky::internal
