#include "output/recorder.h"
#include "base/stopwatch.h"
#include "output/current_record.h"
#include "output/dataset_file.h"

#include <deal.II/lac/vector.h>

#include <fmt/format.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

const std::string diagnostics_name = "diagnostics.csv";

const std::string mesh_name = "mesh.csv";

/// A row for each run of equal cells.
std::string mesh_rows(double time, const std::vector<double> &nodes) {
  std::string rows;
  for (std::size_t first = 0, last = 1; last < nodes.size(); ++last) {
    const double size = nodes[first + 1] - nodes[first];
    if (last + 1 < nodes.size() && std::abs(nodes[last + 1] - nodes[last] - size) < 1e-4 * size)
      continue;
    rows += fmt::format("{},{},{},{}\n", time, nodes[first], nodes[last], last - first);
    first = last;
  }
  return rows;
}

std::vector<double> sample_points(const Domain &domain, int count) {
  const int spans = domain.periodic() ? count : count - 1;
  std::vector<double> points(count);
  for (int i = 0; i < count; ++i)
    points[i] = i == spans ? domain.right : domain.left + domain.length() * i / spans;
  return points;
}

std::string diagnostics_row(const Solution &solution) {
  const Diagnostics &now = solution.diagnostics();
  return fmt::format("{},{},{},{},{},{},{},{}", solution.time(), solution.last_step(), now.mass,
                     now.energy, now.hamiltonian, now.min, now.max, now.resolution);
}

} // namespace

struct Recorder::Files {
  Files(Destination given, const std::vector<Format> &formats, const CurrentRecord *currents)
      : destination(std::move(given)) {
    diagnostics = destination.open(
        diagnostics_name, fmt::format("t,dt,mass,energy,hamiltonian,min,max,resolution{}\n",
                                      has_error() ? ",l2_error" : ""));
    if (!destination.output.probes.empty())
      probes = destination.open(
          probes_name, fmt::format("t,x={}\n", fmt::join(destination.output.probes, ",x=")));
    if (destination.output.levels > 0)
      moorings = std::make_unique<DatasetFile>(
          destination.directory.claim(CurrentRecord::file_name, destination.marks.mooring_rows > 0),
          currents->moorings, destination.output, destination.marks.mooring_rows);
    if (destination.output.records_mesh)
      mesh = destination.open(mesh_name, "t,left,right,cells\n");
    for (const Format &format : formats)
      writers[format.file] = format.open(destination, format.file);
  }

  bool has_error() const { return static_cast<bool>(destination.problem.exact_solution); }

  void add_rows(const Solution &solution, const std::optional<double> &error,
                const std::vector<ProbeRow> &probe_rows) {
    diagnostics->append(diagnostics_row(solution) + (has_error() ? "," : "") +
                        (error ? fmt::format("{}\n", *error) : "\n"));
    for (const ProbeRow &row : probe_rows)
      probes->append(fmt::format("{}\n", fmt::join(row, ",")));
    if (since_flush.seconds() < 1) // Soon enough for whoever watches the files.
      return;
    since_flush = {};
    diagnostics->flush();
    if (probes)
      probes->flush();
    if (moorings)
      moorings->flush();
  }

  const Destination destination;
  std::unique_ptr<GrowingFile> diagnostics, probes, mesh;
  std::map<std::string, std::unique_ptr<SnapshotWriter>> writers;
  std::unique_ptr<DatasetFile> moorings;
  Stopwatch since_flush;
};

std::vector<std::string> Recorder::file_names(const OutputSettings &output) {
  std::vector<std::string> names{diagnostics_name};
  if (!output.probes.empty())
    names.emplace_back(probes_name);
  if (output.levels > 0)
    names.emplace_back(CurrentRecord::file_name);
  if (output.records_mesh)
    names.push_back(mesh_name);
  for (const Format &format : formats_for(output))
    names.push_back(format.file);
  return names;
}

Recorder::Recorder(OutputDirectory *directory, const Problem &problem, const OutputSettings &output,
                   const Marks &marks, double time, const Communicator &communicator)
    : output(output), communicator(communicator), formats(formats_for(output)),
      probes(output, problem.domain, time, marks.probes),
      currents(output.ocean
                   ? std::make_unique<CurrentRecord>(output, problem.domain, marks.currents)
                   : nullptr),
      snapshots(marks.snapshots) {
  if (std::any_of(formats.begin(), formats.end(),
                  [](const Format &format) { return !format.needs_coefficients; }))
    points = sample_points(problem.domain, marks.points > 0 ? marks.points : output.points);
  communicator.on_root([&] {
    files = std::make_unique<Files>(Destination{*directory, problem, output, points, marks},
                                    formats, currents.get());
  });
}

Recorder::~Recorder() = default;

void Recorder::on_step(const Solution &solution, bool is_snapshot) {
  const std::optional<double> error = is_snapshot ? solution.l2_error() : std::nullopt;
  const std::vector<ProbeRow> probe_rows = probes.follow(solution);
  communicator.on_root([&] {
    for (std::size_t row = 0; currents && row < probe_rows.size(); ++row)
      files->moorings->append(currents->record(probe_rows[row], probes.slopes[row]));
    files->add_rows(solution, error, probe_rows);
  });
  step_has_snapshot = false;
  if (is_snapshot)
    take_snapshot(solution);
}

void Recorder::take_snapshot(const Solution &solution) {
  if (step_has_snapshot)
    return;
  if (currents)
    currents->survey(solution);
  Snapshot snapshot{snapshots, solution.time(), {}, {}, {}};
  if (!points.empty())
    snapshot.samples = solution.values(points);
  if (std::any_of(formats.begin(), formats.end(),
                  [](const Format &format) { return format.needs_coefficients; })) {
    snapshot.nodes = solution.nodes();
    for (const Variable variable : {Variable::u, Variable::q, Variable::v}) {
      const dealii::Vector<double> vector = solution.vector(variable);
      snapshot.coefficients[variable].assign(vector.begin(), vector.end());
    }
  }
  communicator.on_root([&] {
    for (const auto &[name, writer] : files->writers)
      writer->write(snapshot);
    if (files->mesh)
      files->mesh->append(mesh_rows(solution.time(), solution.nodes()));
  });
  ++snapshots;
  step_has_snapshot = true;
}

Marks Recorder::sync() {
  Marks marks{snapshots, {}, probes.extremes, static_cast<int>(points.size())};
  communicator.on_root([&] {
    marks.sizes[diagnostics_name] = files->diagnostics->sync();
    if (files->probes)
      marks.sizes[probes_name] = files->probes->sync();
    if (currents)
      marks.currents = currents->extremes(probes.extremes);
    if (files->moorings) {
      marks.sizes[CurrentRecord::file_name] = files->moorings->sync();
      marks.mooring_rows = files->moorings->size();
    }
    if (files->mesh)
      marks.sizes[mesh_name] = files->mesh->sync();
    for (const auto &[name, writer] : files->writers)
      marks.sizes[name] = writer->sync();
  });
  return marks;
}

} // namespace ostrovsky::internal
