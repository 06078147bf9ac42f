#include "run/verification.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/polynomial.h"
#include "simulation/accuracy.h"
#include "simulation/warnings.h"

#include "space/modes.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// The finer run is this much more accurate in time.
constexpr double gain_in_time = 50;
/// Beyond this many times the cells, verifying would take a thousand times as long as the run.
constexpr double most_refinement = 16;
/// A wave that has mostly left or decayed is measured against this part of what it was.
constexpr double faded = 0.1;

/// Compares the probes of a run with the rows of another.
class ProbeComparison : public Observer {
public:
  ProbeComparison(const OutputSettings &output, const std::vector<ProbeRow> &rows)
      : output(output), rows(rows), differences(output.probes.size()),
        ranges(output.probes.size()) {}

  void on_step(const Solution &solution, bool /*is_snapshot*/) override {
    const double height = solution.diagnostics().max - solution.diagnostics().min;
    amplitude = std::max(amplitude, height);
    std::vector<TimeFunction> courses;
    for (; next < rows.size() && rows[next][0] <= solution.time(); ++next) {
      if (courses.empty())
        courses =
            solution.course_at(output.probes, output.probe_lines, output.probe_accuracy * height);
      for (std::size_t probe = 0; probe < courses.size(); ++probe) {
        const double value = courses[probe](rows[next][0]);
        differences[probe] =
            std::max(differences[probe], std::abs(value - rows[next].at(probe + 1)));
        ranges[probe].offer(0, value);
      }
    }
  }

  /// The largest difference at each, over the range of its record.
  std::vector<double> relative_differences() const {
    std::vector<double> result;
    for (std::size_t probe = 0; probe < differences.size(); ++probe) {
      const double range = std::max(ranges[probe].max - ranges[probe].min, faded * amplitude);
      result.push_back(range > 0 ? differences[probe] / range : differences[probe]);
    }
    return result;
  }

private:
  const OutputSettings &output;
  const std::vector<ProbeRow> &rows;
  std::size_t next = 0;
  std::vector<double> differences;
  std::vector<ProbeExtremes> ranges;
  double amplitude = 0;
};

/// As [mode][point]. Solutions with different lines have the same first modes.
std::vector<double> modes_of(const Solution &solution, const std::vector<double> &points,
                             Transverse across) {
  std::vector<double> values = solution.values(points);
  across.points = static_cast<int>(solution.lines().size());
  Modes(across).to_modes(values.data(), points.size());
  if (across.exists() && across.boundary == Sides::periodic &&
      across.points % 2 == 0) // The last cosine is ±1 on the lines, and not ±√2.
    std::for_each(values.end() - long(points.size()), values.end(),
                  [](double &value) { value /= std::sqrt(2.0); });
  return values;
}

} // namespace

Case finer_case(Case run, const ErrorEstimate &estimate) {
  Domain &domain = run.problem.domain;
  const int degree = std::max(domain.degree, Domain().degree);
  const double needed = estimate.space > accuracy::warning
                            ? estimate.cells_needed * (domain.degree + 1) / (degree + 1)
                            : 0;
  domain.cells = static_cast<int>(std::min<double>(
      std::clamp(needed, 2.0 * domain.cells, most_refinement * domain.cells), limits::cells));
  domain.degree = degree;
  domain.most_cells =
      static_cast<int>(std::min<double>(most_refinement * domain.most_cells, limits::cells));

  Transverse &across = run.problem.transverse;
  across.points = std::min(std::clamp(estimate.lines_needed,
                                      (estimate.lines_needed > 0 ? 3 : 4) * across.points / 2,
                                      4 * across.points),
                           limits::lines);

  TimeSettings &time = run.settings.time;
  const double tolerance = time.step && !domain.automatic_cells ? TimeSettings().tolerance
                                                                : std::min(time.tolerance, 1e-4);
  time.stages = time.method == TimeMethod::theta ? TimeSettings().stages
                                                 : std::max(time.stages, TimeSettings().stages);
  // Radau's method could damp the same fast waves in both runs; only viscosity calls for it.
  if (time.method != TimeMethod::radau || run.problem.equation.viscosity == 0)
    time.method = TimeMethod::gauss;
  time.tolerance = std::max(tolerance / gain_in_time, 1e-13);
  time.step =
      time.step && estimate.time < accuracy::aim ? std::optional(*time.step / 2) : std::nullopt;
  time.snapshot_interval = std::nullopt;
  run.settings.stabilization = {};
  run.settings.solver = {};
  run.output.probe_accuracy = time.tolerance;
  run.output.formats.clear();
  return run;
}

Difference difference(const Solution &solution, const Solution &reference, const Problem &problem) {
  const double left = problem.domain.left + problem.boundary_data.left_sponge;
  const double right = problem.domain.right - problem.boundary_data.right_sponge;
  const GaussRule rule(limits::degree + 1);
  // Either may have the finer cells, if the meshes follow the waves.
  std::vector<double> nodes = reference.nodes();
  for (const double x : problem.domain.automatic_cells ? solution.nodes() : std::vector<double>())
    nodes.push_back(x);
  std::sort(nodes.begin(), nodes.end());
  std::vector<double> points;
  std::vector<double> weights;
  for (std::size_t cell = 0; cell + 1 < nodes.size(); ++cell) {
    const double start = std::max(nodes[cell], left);
    const double length = std::min(nodes[cell + 1], right) - start;
    for (std::size_t i = 0; length > 0 && i < rule.points.size(); ++i) {
      points.push_back(start + length * rule.points[i]);
      weights.push_back(length * rule.weights[i]);
    }
  }
  const std::vector<double> better = modes_of(reference, points, problem.transverse);
  std::vector<double> values = modes_of(solution, points, problem.transverse);
  values.resize(better.size());
  double mean = 0;
  for (std::size_t i = 0; i < points.size(); ++i)
    mean += weights[i] * better[i] / (right - left);
  Difference squares{0, 0};
  const double width = problem.transverse.exists() ? problem.transverse.width : 1;
  for (std::size_t i = 0; i < better.size(); ++i) {
    const double weight = width * weights[i % points.size()];
    squares.norm += weight * square(values[i] - better[i]);
    squares.wave += weight * square(better[i] - (i < points.size() ? mean : 0));
  }
  return {std::sqrt(squares.norm), std::sqrt(squares.wave)};
}

std::optional<Verification> verify(const Case &run, Simulation &finished,
                                   const std::vector<ProbeRow> &rows,
                                   const Communicator &communicator, const Listener &listener) {
  Case finer = finer_case(run, finished.error_estimate());
  Verification result;
  for (const bool last_try : {false, true}) {
    CaseSimulation reference(finer, communicator);
    ProbeComparison probes(finer.output, rows);
    reference->attach(probes);
    if (!reference.finish(listener))
      return std::nullopt;
    const ErrorEstimate own = reference->error_estimate();
    const Difference found = difference(finished.solution(), reference->solution(), run.problem);
    const double wave =
        found.wave > 1e-6 * own.wave ? std::max(found.wave, faded * own.wave) : own.wave;
    result = {wave > 0 ? found.norm / wave : found.norm, probes.relative_differences()};
    const double own_error = own.space + own.time + own.across;
    if (own_error < std::max(result.at_end / 3, accuracy::warning))
      break;
    // Rough data stay rough, and a mesh that was far too coarse would take too long.
    if (last_try || own.space < own.time + own.across || run.problem.domain.automatic_cells ||
        finer.problem.domain.cells >= most_refinement * run.problem.domain.cells) {
      finished.warn("unverified",
                    fmt::format("The finer run of --verify is not accurate either (about {:.1e}), "
                                "so the error may be larger than measured.",
                                std::min(own_error, 1.0)));
      break;
    }
    finer.problem.domain.cells = std::min(2 * finer.problem.domain.cells, limits::cells);
  }

  double worst = result.at_end;
  for (const double at_probe : result.at_probes)
    worst = std::max(worst, at_probe);
  const std::string lines =
      run.problem.transverse.exists()
          ? fmt::format("Transverse/Points = {}, ", finer.problem.transverse.points)
          : "";
  if (worst > promised_error(run.settings) && run.problem.domain.automatic_cells)
    finished.warn("verified", fmt::format("A finer run differs by {:.1e} of the wave. Take its "
                                          "{}Tolerance = {:.0e}, and verify again.",
                                          worst, lines, finer.settings.time.tolerance));
  else if (worst > promised_error(run.settings))
    finished.warn("verified",
                  fmt::format("A finer run differs by {:.1e} of the wave. It had {}{} cells of "
                              "degree {} and {}: take those settings, and verify again.",
                              worst, lines, finer.problem.domain.cells, finer.problem.domain.degree,
                              finer.settings.time.step
                                  ? "half the Step"
                                  : fmt::format("automatic steps with Tolerance = {:.0e}",
                                                finer.settings.time.tolerance)));
  return result;
}

} // namespace ostrovsky::internal
