#include "run/resources.h"
#include "base/numbers.h"
#include "base/require.h"
#include "base/text.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "output/format.h"
#include "time/snapshot_schedule.h"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>

namespace ostrovsky::internal {
namespace {

std::string as_size(double bytes) {
  return bytes < 1e9 ? fmt::format("{:.3g} MB", bytes / 1e6)
                     : fmt::format("{:.1f} GB", bytes / 1e9);
}

/// The least of what the machine, the container and the shell allow.
double available_memory() {
  double bytes = HUGE_VAL;
  std::ifstream machine("/proc/meminfo");
  for (std::string word; machine >> word;)
    if (double kilobytes = 0; word == "MemAvailable:" && machine >> kilobytes)
      bytes = 1024 * kilobytes;
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit)
    bytes = std::min(bytes, limit);
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  return bytes;
}

bool has_matrices_by_cell(const Problem &problem, const Settings &settings) {
  return !has_constant_coefficients(problem.equation) || has_sponge(problem.boundary_data) ||
         !problem.domain.cell_size.is_constant() ||
         settings.solver.nonlinear_method == NonlinearMethod::newton;
}

/// Fitted to measurements: fields and a checkpoint, matrices that cells do not share, Trilinos.
double bytes_per_cell(const Problem &problem, const Settings &settings) {
  const double shapes = problem.domain.degree + 1;
  const int stages = settings.time.method == TimeMethod::theta ? 1 : settings.time.stages;
  const double shifts = std::ceil(stages / 2.0);
  double bytes = 8 * shapes * (18 + 6 * stages) + 200 * shifts;
  if (has_matrices_by_cell(problem, settings))
    bytes += 16 * (shifts + 2.8) * square(shapes + 4) + 150 * shapes;
  if (settings.solver.trace_solver != TraceSolverType::automatic)
    bytes += 4000 * shifts;
  return bytes;
}

/// The same for all lines of a cell. The second is not shared out among the ranks: each makes the
/// whole checkpoint.
std::pair<double, double> bytes_per_column(const Problem &problem, const Settings &settings) {
  constexpr double mesh_bytes = 300; // Every rank holds the whole triangulation.
  const Transverse &across = problem.transverse;
  if (!across.exists())
    return {bytes_per_cell(problem, settings), mesh_bytes};
  const double shapes = problem.domain.degree + 1;
  const int stages = settings.time.method == TimeMethod::theta ? 1 : settings.time.stages;
  const double shifts = std::ceil(stages / 2.0);
  double bytes = across.points * (8 * shapes * (14 + 4 * stages) + 130 * shifts);
  if (has_matrices_by_cell(problem, settings) ||
      problem.domain.automatic_cells) // For steps, and for their halves.
    bytes += 2 * (harmonic_of(across, across.points - 1) + 1) * 16 * shifts *
                 (shapes * (shapes + 8) + 33) +
             across.points * 32 * shifts * (shapes + 4) + 400 * square(shapes + 4);
  return {bytes, mesh_bytes + across.points * 8 * shapes * 4 * (2 + stages)};
}

/// Of what a run will record, as far as that is known.
struct Counts {
  explicit Counts(const Case &run) {
    const TimeSettings &time = run.settings.time;
    snapshots = SnapshotSchedule(time, run.problem).count();
    steps = time.step ? parts_needed(time.end, *time.step) : snapshots;
    if (!time.snapshot_interval)
      snapshots = std::min(snapshots, steps + 1);
    probe_rows = run.output.probe_interval ? time.end / *run.output.probe_interval : steps;
  }

  double snapshots, steps, probe_rows;
};

} // namespace

int cells_that_fit(const Case &run, int ranks) {
  const auto [shared_out, on_each] = bytes_per_column(run.problem, run.settings);
  // The old and the new mesh are there together, and the ranks may be on one machine.
  return static_cast<int>(std::min(available_memory() / (1.5 * shared_out + ranks * on_each), 1e9));
}

void require_memory(const Case &run, int ranks) {
  const auto [shared_out, on_each] = bytes_per_column(run.problem, run.settings);
  const double samples = formats_for(run.output).empty() && !run.output.in_memory
                             ? 0
                             : double(run.output.points) * count_lines(run.problem.transverse);
  const double needed = run.problem.domain.cells * (on_each + shared_out / ranks) +
                        samples * (run.output.wants("csv") ? 150 : 24);
  const double available = available_memory();
  require_for(
      "Domain/Cells", needed <= available,
      "The run needs about {} of memory, and {} is free. Lower Domain/Cells{} or Output/Points.",
      as_size(needed), as_size(available),
      run.problem.transverse.exists() ? ", Transverse/Points" : "");
  if (!run.output.in_memory)
    return;
  // A growing array takes twice its size, and the caller gets a copy.
  const Counts counts(run);
  const double kept = 3 * 8 *
                      (counts.snapshots * samples * (run.output.ocean ? 3 : 1) + 9 * counts.steps +
                       counts.probe_rows * (1 + 3 * run.output.levels) *
                           static_cast<double>(run.output.probes.size()));
  require_for("Output/Interval", needed + kept <= available,
              "The results need about {} of memory, and {} is free. Raise Output/Interval or Probe "
              "interval, or lower Output/Points.",
              as_size(needed + kept), as_size(available));
}

void require_disk_space(const Case &run, double start_time) {
  const TimeSettings &time = run.settings.time;
  const Domain &domain = run.problem.domain;
  const auto [snapshots, steps, probe_rows] = Counts(run);
  const double coefficients =
      static_cast<double>(domain.cells) * (domain.degree + 1) * count_lines(run.problem.transverse);

  double needed = 110 * steps + 20 * probe_rows * static_cast<double>(run.output.probes.size() + 1);
  needed += 24 * probe_rows * run.output.levels * static_cast<double>(run.output.probes.size());
  for (const Format &format : formats_for(run.output))
    needed += snapshots * format.bytes_per_sample *
              (run.output.ocean && format.name == "netcdf" ? 3 : 1) *
              (format.needs_coefficients
                   ? coefficients
                   : double(run.output.points) * count_lines(run.problem.transverse));
  needed = needed * (1 - start_time / time.end) + 80 * coefficients; // With two checkpoints.

  std::error_code error;
  Path existing = std::filesystem::absolute(run.output.directory, error);
  while (!std::filesystem::exists(existing, error) && existing.has_relative_path())
    existing = existing.parent_path();
  const auto available = static_cast<double>(std::filesystem::space(existing, error).available);
  require<OutputError>(error || needed <= available,
                       "The results need about {}, but the disk of {} has {} of free space.\nRaise "
                       "Output/Interval, lower Output/Points, or choose another --output.",
                       as_size(needed), printable(run.output.directory), as_size(available));
}

} // namespace ostrovsky::internal
