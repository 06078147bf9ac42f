#include "run/run.h"
#include "base/require.h"
#include "base/text.h"
#include "output/checkpoints.h"
#include "output/plotter.h"
#include "output/recorder.h"
#include "output/summary.h"
#include "output/track_file.h"
#include "run/case_simulation.h"
#include "run/description.h"
#include "run/progress.h"
#include "run/resources.h"
#include "run/resume.h"
#include "run/verification.h"

namespace ostrovsky::internal {
namespace {

/// One run from its directory's earlier state to its summary. All ranks call everything; the
/// directory and the checkpoints exist on the root alone.
class Run {
public:
  /// Checks all that can be checked, and changes nothing on the disk.
  Run(const Case &run, bool resume, const Communicator &communicator, Listener &listener)
      : run(run), communicator(communicator), journal(listener) {
    communicator.on_root([&] {
      directory = std::make_unique<OutputDirectory>(run.output.directory);
      checkpoints = std::make_unique<Checkpoints>(*directory);
    });
    if (resume)
      load_checkpoint();
    if (!resumed)
      communicator.on_root([&] { require_disk_space(run, 0); });
    underway =
        std::make_unique<CaseSimulation>(run, communicator, resumed ? &saved.simulation : nullptr);
    if (resumed)
      communicator.on_root([&] { require_disk_space(run, solution().time()); });
    else
      saved.initial = solution().diagnostics();
    saved.fingerprints = run.fingerprints;
    seconds_before = saved.total_seconds;
  }

  void open_files(bool overwrite) {
    communicator.on_root(
        [&] { directory->create(resumed ? std::vector<std::string>() : file_names(true)); });
    communicator.together([&] {
      for (const auto &make : run.observers)
        observers.push_back(make(run.problem, run.output.directory));
    });
    communicator.on_root([&] {
      journal.say(describe(run, communicator.size()));
      if (!resumed)
        if (const auto news = directory->clear(overwrite))
          remarks.notes.push_back(*news);
      for (const std::string &name : file_names(false))
        directory->claim(name, resumed);
      for (const std::string &picture : picture_names())
        directory->discard(picture);
      if (wants_track_file(run.output))
        write_track_file(directory->path / track_file_name, run.problem.domain, run.output);
      journal.log_to(directory->path / "log.txt");
      directory->replace("parameters.prm", run.output.parameters);
      for (const std::string &note : remarks.notes)
        journal.say(note);
      for (const std::string &warning : remarks.warnings)
        journal.on_warning(warning);
      if (resumed)
        journal.say(fmt::format("Resuming at t = {:g}.", solution().time()));
    });
    write_summary("interrupted"); // Which it stays if the process is killed.
    recorder = std::make_unique<Recorder>(directory.get(), run.problem, run.output, saved.marks,
                                          solution().time(), communicator);
  }

  Outcome complete(bool with_verification) {
    try {
      integrate();
      const bool finished = simulation().finished();
      const bool stopped = !finished || (with_verification && !measure_error());
      conclude(finished ? "finished" : "interrupted");
      return stopped ? Outcome::interrupted : Outcome::finished;
    } catch (const OutputError &error) {
      try {
        write_summary("failed", error.what());
      } catch (const OutputError &) {
        // The first error says more.
      }
      throw;
    } catch (const Error &error) {
      save_checkpoint();
      recorder->take_snapshot(solution()); // After the checkpoint, so that resuming drops it.
      conclude("failed", error.what());
      throw ComputationError(error.what());
    }
  }

private:
  Simulation &simulation() const { return **underway; }
  const Solution &solution() const { return simulation().solution(); }

  std::vector<std::string> picture_names() const {
    if (!run.output.wants("png"))
      return {};
    std::vector<std::string> names{"overview.png"};
    if (run.output.levels > 0)
      names.emplace_back("moorings.png");
    if (wants_track_file(run.output))
      names.emplace_back("track.png");
    return names;
  }

  std::vector<std::string> file_names(bool with_results) const {
    std::vector<std::string> names =
        with_results ? Recorder::file_names(run.output) : std::vector<std::string>();
    for (const std::string &picture : picture_names())
      names.push_back(picture);
    if (wants_track_file(run.output))
      names.emplace_back(track_file_name);
    names.insert(names.end(), {"summary.json", "parameters.prm", "log.txt"});
    for (const std::string &name : Checkpoints::file_names())
      names.push_back(name);
    return names;
  }

  void load_checkpoint() {
    std::string bytes;
    communicator.on_root([&] { bytes = checkpoints->load(remarks); });
    communicator.broadcast(bytes);
    std::optional<SavedRun> found = decode(bytes);
    if (!found) {
      remarks.notes.emplace_back("There is no checkpoint to resume from; starting afresh.");
      return;
    }
    require_same_case(run, *found);
    saved = std::move(*found);
    resumed = true;
    if (saved.marks.probes.size() == run.output.probes.size())
      return;
    saved.marks.probes.assign(run.output.probes.size(), {});
    for (const ProbeRow &row : probe_rows())
      for (std::size_t column = 1; column < row.size() && column <= run.output.probes.size();
           ++column)
        saved.marks.probes[column - 1].offer(row[0], row[column]);
  }

  /// Up to the last checkpoint.
  std::vector<ProbeRow> probe_rows() const {
    std::string text;
    communicator.on_root([&] {
      text = read_bytes(directory->path / Recorder::probes_name)
                 .value_or("")
                 .substr(0, saved.marks.size_of(Recorder::probes_name));
    });
    communicator.broadcast(text);
    return parse_probe_rows(text);
  }

  /// Returns false if it is stopped. The results stand, whatever happens here.
  bool measure_error() {
    write_summary("finished");
    communicator.on_root([&] { journal.say("Verifying with a finer run."); });
    try {
      verified = verify(run, simulation(), probe_rows(), communicator, journal.listener);
      return verified.has_value();
    } catch (const OutputError &) {
      throw;
    } catch (const Error &error) {
      simulation().warn("unverified",
                        std::string("The finer run of --verify failed, so this one is in doubt. ") +
                            error.what());
      return true;
    }
  }

  void integrate() {
    observers.push_back(
        std::make_unique<Progress>(journal, solution().time(), run.settings.time.end));
    simulation().attach(journal);
    simulation().attach(*recorder);
    for (const auto &observer : observers)
      simulation().attach(*observer);
    simulation().start();
    save_checkpoint();
    bool stop = stop_wanted(journal.listener, communicator);
    while (!stop && !simulation().finished()) {
      simulation().advance();
      stop = stop_wanted(journal.listener, communicator);
      if (stop || simulation().finished() ||
          communicator.max(since_checkpoint.seconds()) >= run.output.checkpoint_interval)
        save_checkpoint();
    }
  }

  void save_checkpoint() {
    saved.marks = recorder->sync();
    saved.simulation = simulation().checkpoint();
    saved.total_seconds = seconds_before + stopwatch.seconds();
    communicator.on_root([&] { checkpoints->save(saved); });
    saved.simulation = {};
    since_checkpoint = {};
  }

  Summary write_summary(const std::string &status, const std::string &error = {}) {
    Summary summary{status,
                    solution().time(),
                    solution().steps(),
                    solution().l2_error(),
                    saved.initial,
                    solution().diagnostics(),
                    simulation().warnings(),
                    simulation().statistics(),
                    seconds_before + stopwatch.seconds(),
                    error,
                    saved.marks.probes,
                    verified,
                    static_cast<int>(solution().nodes().size()) - 1,
                    run.output.ocean ? std::optional(saved.marks.currents) : std::nullopt};
    communicator.on_root([&] {
      directory->replace("summary.json", as_json(summary, run.problem, run.output));
      if (!error.empty())
        journal.record("Error: " + error);
    });
    return summary;
  }

  void conclude(const std::string &status, const std::string &error = {}) {
    recorder.reset();
    const Summary summary = write_summary(status, error);
    communicator.on_root([&] {
      journal.say(describe(summary, run));
      if (status != "interrupted" && run.output.wants("png"))
        if (const auto problem = draw_pictures(directory->path))
          journal.on_warning(*problem);
      std::vector<std::string> written;
      for (const std::string &name : file_names(true))
        if (name[0] != '.' && !contains(name, "/") && size_of_file(directory->path / name) > 0)
          written.push_back(name);
      journal.say(fmt::format("Wrote to {}: {}, checkpoint/", printable(run.output.directory),
                              join(written)));
      for (const std::string &warning : summary.warnings)
        journal.listener.remind(warning);
    });
  }

  const Stopwatch stopwatch;
  const Case &run;
  const Communicator communicator;
  Journal journal;
  Remarks remarks;
  std::unique_ptr<OutputDirectory> directory;
  std::unique_ptr<Checkpoints> checkpoints;
  SavedRun saved;
  std::optional<Verification> verified;
  bool resumed = false;
  double seconds_before = 0;
  Stopwatch since_checkpoint;
  std::unique_ptr<CaseSimulation> underway;
  std::unique_ptr<Recorder> recorder;
  std::vector<std::unique_ptr<Observer>> observers;
};

} // namespace

Outcome run_case(const Case &run, RunOptions options, const Communicator &communicator,
                 Listener &listener) {
  Run underway(run, options.resume, communicator, listener);
  underway.open_files(options.overwrite);
  return underway.complete(options.verify);
}

void check_case(const Case &run, int ranks, const Communicator &communicator, Listener &listener) {
  communicator.on_root([&] { require_disk_space(run, 0); });
  const CaseSimulation simulation(run, communicator);
  listener.say(describe(run, ranks));
  simulation->start();
  for (const std::string &warning : simulation->warnings())
    listener.warn(warning);
}

} // namespace ostrovsky::internal
