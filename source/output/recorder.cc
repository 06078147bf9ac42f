#include "output/recorder.h"

#include "output/current_record.h"
#include "output/result_arrays.h"
#include "output/result_files.h"

#include <deal.II/lac/vector.h>

namespace ostrovsky::internal {
namespace {

std::vector<double> sample_points(const Domain &domain, int count) {
  const int spans = domain.periodic() ? count : count - 1;
  std::vector<double> points(count);
  for (int i = 0; i < count; ++i)
    points[i] = i == spans ? domain.right : domain.left + domain.length() * i / spans;
  return points;
}

} // namespace

Recorder::Recorder(OutputDirectory *directory, const Problem &problem, const OutputSettings &output,
                   const Marks &marks, double time, const Communicator &communicator)
    : output(output), communicator(communicator),
      probes(output, problem.domain, time, marks.probes),
      currents(output.ocean
                   ? std::make_unique<CurrentRecord>(output, problem.domain, marks.currents)
                   : nullptr),
      snapshots(marks.snapshots) {
  bool needs_samples = output.in_memory;
  for (const Format &format : output.on_disk ? formats_for(output) : std::vector<Format>())
    (format.needs_coefficients ? needs_coefficients : needs_samples) = true;
  if (needs_samples)
    points = sample_points(problem.domain, marks.points > 0 ? marks.points : output.points);
  communicator.on_root([&] {
    const Dataset *moorings = currents ? &currents->moorings : nullptr;
    if (output.on_disk)
      files = open_result_files({*directory, problem, output, points, marks}, moorings);
    if (output.in_memory)
      arrays = std::make_unique<ResultArrays>(problem, output, points, moorings);
  });
}

Recorder::~Recorder() = default;

template <typename Part>
void Recorder::pass_on(const Part &part) {
  if (arrays)
    arrays->add(part);
  if (files)
    files->add(part);
}

void Recorder::on_step(const Solution &solution, bool is_snapshot) {
  StepRows rows{
      solution, is_snapshot ? solution.l2_error() : std::nullopt, probes.follow(solution), {}};
  communicator.on_root([&] {
    for (std::size_t row = 0; currents && row < rows.probes.size(); ++row)
      rows.moorings.push_back(currents->record(rows.probes[row], probes.slopes[row]));
    pass_on(rows);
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
  if (needs_coefficients || output.records_mesh)
    snapshot.nodes = solution.nodes();
  if (needs_coefficients)
    for (const Variable variable : {Variable::u, Variable::q, Variable::v}) {
      const dealii::Vector<double> vector = solution.vector(variable);
      snapshot.coefficients[variable].assign(vector.begin(), vector.end());
    }
  communicator.on_root([&] { pass_on(snapshot); });
  ++snapshots;
  step_has_snapshot = true;
}

Marks Recorder::sync() {
  Marks marks{snapshots, {}, probes.extremes, static_cast<int>(points.size())};
  communicator.on_root([&] {
    if (currents)
      marks.currents = currents->extremes(probes.extremes);
    if (files)
      files->sync(marks);
  });
  return marks;
}

} // namespace ostrovsky::internal
