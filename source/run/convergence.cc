#include "run/convergence.h"

#include "base/require.h"
#include "base/text.h"
#include "output/directory.h"
#include "output/plotter.h"
#include "run/case_simulation.h"
#include "run/journal.h"
#include "run/verification.h"
#include "simulation/accuracy.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

const std::string table_name = "convergence.csv";

std::vector<Assignment> choosing(const std::string &key, const std::vector<int> &values,
                                 const std::string &option) {
  std::vector<Assignment> choices;
  choices.reserve(values.size());
  for (const int value : values)
    choices.push_back({key, std::to_string(value), option, {}});
  return choices;
}

/// Degree after degree.
std::vector<Case> read_cases(const CaseSource &source, const Meshes &meshes,
                             const Communicator &communicator) {
  const auto read = [&](const std::vector<Assignment> &more) {
    Case run;
    communicator.together([&] { run = source.read(more); });
    return run;
  };
  auto [cells, degrees] = meshes;
  const Domain domain = read({}).problem.domain;
  if (cells.empty())
    cells = {domain.cells, 2 * domain.cells, 4 * domain.cells};
  if (degrees.empty())
    degrees = {domain.degree};
  require(std::set<int>(cells.begin(), cells.end()).size() == cells.size(),
          "--cells names a mesh twice.");
  std::vector<Case> cases;
  for (const Assignment &degree : choosing("Domain/Degree", degrees, "--degrees"))
    for (const Assignment &mesh : choosing("Domain/Cells", cells, "--cells")) {
      const Case &run = cases.emplace_back(read({degree, mesh}));
      const CaseSimulation trial(run,
                                 communicator); // It may still refuse, and nothing is written yet.
    }
  return cases;
}

/// The most cells and the highest degree, and the shortest step, of any case.
Case finest_of(const std::vector<Case> &cases) {
  Case finest = cases[0];
  for (const Case &run : cases) {
    Domain &domain = finest.problem.domain;
    domain.cells = std::max(domain.cells, run.problem.domain.cells);
    domain.degree = std::max(domain.degree, run.problem.domain.degree);
    finest.settings.time.step = std::min(finest.settings.time.step, run.settings.time.step);
  }
  return finest;
}

/// The errors and rates, on the screen and in the file.
class Study {
public:
  Study(const Case &first, bool overwrite, Listener &listener)
      : directory(first.output.directory), journal(listener) {
    std::vector<std::string> names{table_name, "parameters.prm", "log.txt"};
    if (first.output.wants("png"))
      names.emplace_back("convergence.png");
    directory.create(names);
    if (const auto news = directory.clear(overwrite))
      journal.say(*news);
    for (const std::string &name : names)
      directory.claim(name);
    journal.log_to(directory.path / "log.txt");
    directory.replace("parameters.prm", first.output.parameters);
    table = std::make_unique<GrowingFile>(directory.path / table_name);
    table->append("degree,cells,l2_error,rate\n");
    table->flush();
  }

  void say(const std::string &text) { journal.say(text); }

  void doubt_reference(const ErrorEstimate &estimate) {
    if (const double error = estimate.space + estimate.time + estimate.across;
        error > accuracy::warning)
      warnings.push_back(
          fmt::format("The finer run is not accurate either (about {:.1e}), so the "
                      "errors may be larger. Give more {}.",
                      std::min(error, 1.0),
                      estimate.across > estimate.space ? "Transverse/Points" : "--cells"));
  }

  void add(const Domain &domain, double error, const std::vector<std::string> &run_warnings) {
    const double rate =
        domain.degree != degree
            ? NAN
            : std::log(last_error / error) / std::log(static_cast<double>(domain.cells) / cells);
    degree = domain.degree;
    cells = domain.cells;
    last_error = error;
    const bool known = std::isfinite(rate);
    journal.say(fmt::format("{:6} {:7} {:11.3e}{}", degree, cells, error,
                            known ? fmt::format("{:7.2f}", rate) : ""));
    table->append(
        fmt::format("{},{},{},{}\n", degree, cells, error, known ? fmt::format("{}", rate) : ""));
    table->flush();
    for (const std::string &warning : run_warnings)
      // The measured error says more than the estimate of it.
      if ((!contains(warning, "under-resolved") || contains(warning, "under-resolved in y")) &&
          said.insert(warning).second)
        warnings.push_back(fmt::format("Degree {}, {} cells: {}", degree, cells, warning));
  }

  void finish(bool draw) {
    if (draw)
      if (const auto problem = draw_pictures(directory.path))
        journal.on_warning(*problem);
    journal.say("Wrote " + printable((directory.path / table_name).string()));
    for (const std::string &warning : warnings)
      journal.on_warning(warning);
  }

private:
  OutputDirectory directory;
  Journal journal;
  std::unique_ptr<GrowingFile> table;
  int degree = 0, cells = 0;
  double last_error = 0;
  std::set<std::string> said;
  std::vector<std::string> warnings;
};

} // namespace

Outcome study_convergence(const CaseSource &source, const Meshes &meshes, bool overwrite,
                          const Communicator &communicator, Listener &listener) {
  const std::vector<Case> cases = read_cases(source, meshes, communicator);
  std::unique_ptr<Study> study;
  communicator.on_root([&] { study = std::make_unique<Study>(cases[0], overwrite, listener); });
  Case finer;
  std::unique_ptr<CaseSimulation> reference;
  if (!cases[0].problem.exact_solution) {
    finer = finer_case(finest_of(cases), {});
    communicator.on_root([&] {
      study->say(fmt::format("There is no exact solution; measuring against {} cells of degree {}.",
                             finer.problem.domain.cells, finer.problem.domain.degree));
    });
    reference = std::make_unique<CaseSimulation>(finer, communicator);
    if (!reference->finish(listener))
      return Outcome::interrupted;
    communicator.on_root([&] { study->doubt_reference((*reference)->error_estimate()); });
  }
  communicator.on_root([&] { study->say("degree   cells    l2_error   rate"); });
  for (const Case &run : cases) {
    CaseSimulation simulation(run, communicator);
    if (!simulation.finish(listener))
      return Outcome::interrupted;
    const double error =
        reference ? difference(simulation->solution(), (*reference)->solution(), run.problem).norm
                  : simulation->solution().l2_error().value_or(NAN);
    communicator.on_root([&] { study->add(run.problem.domain, error, simulation->warnings()); });
  }
  communicator.on_root([&] { study->finish(cases[0].output.wants("png")); });
  return Outcome::finished;
}

} // namespace ostrovsky::internal
