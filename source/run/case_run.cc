#include "run/case_run.h"

#include "base/text.h"

#include "output/result_arrays.h"
#include "output/result_files.h"
#include "output/track_file.h"
#include "run/description.h"
#include "run/progress.h"
#include "run/resources.h"
#include "run/resume.h"
#include "run/verification.h"

#include <fmt/format.h>

namespace ostrovsky::internal {

template <typename Work>
void CaseRun::on_disk(const Work &work) const {
  if (run.output.on_disk)
    communicator.on_root(work);
}

template <typename Work>
void CaseRun::reporting_failure(const Work &work) {
  try {
    work();
  } catch (const OutputError &error) {
    try {
      final_summary = summary_as("failed", error.what());
      write_summary("failed", error.what());
    } catch (const OutputError &) { // The first error says more.
    }
    throw;
  } catch (const Error &error) {
    save_checkpoint();
    recorder->take_snapshot(solution()); // After the checkpoint, so that resuming drops it.
    close("failed", error.what());
    throw ComputationError(error.what());
  }
}

CaseRun::CaseRun(const Case &run, RunOptions options, const Communicator &communicator,
                 Listener &listener)
    : run(run), options(options), communicator(communicator), journal(listener) {
  on_disk([&] {
    directory = std::make_unique<OutputDirectory>(run.output.directory);
    checkpoints = std::make_unique<Checkpoints>(*directory);
  });
  if (options.resume)
    load_checkpoint();
  if (!resumed)
    on_disk([&] { require_disk_space(run, 0); });
  underway =
      std::make_unique<CaseSimulation>(run, communicator, resumed ? &saved.simulation : nullptr);
  if (resumed)
    on_disk([&] { require_disk_space(run, solution().time()); });
  else
    saved.initial = solution().diagnostics();
  saved.fingerprints = run.fingerprints;
  seconds_before = saved.total_seconds;

  open_files();
  observers.push_back(
      std::make_unique<Progress>(journal, solution().time(), run.settings.time.end));
  simulation().attach(journal);
  simulation().attach(*recorder);
  for (const auto &observer : observers)
    simulation().attach(*observer);
  reporting_failure([&] {
    simulation().start();
    save_checkpoint();
  });
}

void CaseRun::advance(double until) {
  reporting_failure([&] {
    while (!simulation().finished() && solution().time() < until &&
           !stop_wanted(journal.listener, communicator)) {
      simulation().advance_towards(until);
      if (communicator.max(since_checkpoint.seconds()) >= run.output.checkpoint_interval)
        save_checkpoint();
    }
  });
}

Outcome CaseRun::conclude() {
  bool stopped = !simulation().finished();
  reporting_failure([&] {
    if (saved_steps != solution().steps())
      save_checkpoint();
    stopped = stopped || (options.verify && !measure_error());
    close(simulation().finished() ? "finished" : "interrupted");
  });
  return stopped ? Outcome::interrupted : Outcome::finished;
}

Summary CaseRun::summary() {
  if (final_summary)
    return *final_summary;
  saved.marks = recorder->sync();
  return summary_as("running", "");
}

void CaseRun::open_files() {
  on_disk([&] { directory->create(resumed ? std::vector<std::string>() : file_names(true)); });
  communicator.together([&] {
    for (const auto &make : run.observers)
      observers.push_back(make(run.problem, run.output.directory));
  });
  on_disk([&] {
    journal.say(describe(run, communicator.size()));
    if (!resumed)
      if (const auto news = directory->clear(options.overwrite))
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

std::vector<std::string> CaseRun::picture_names() const {
  if (!run.output.wants("png"))
    return {};
  std::vector<std::string> names{"overview.png"};
  if (run.output.levels > 0)
    names.emplace_back("moorings.png");
  if (wants_track_file(run.output))
    names.emplace_back("track.png");
  return names;
}

std::vector<std::string> CaseRun::file_names(bool with_results) const {
  std::vector<std::string> names =
      with_results ? result_file_names(run.output) : std::vector<std::string>();
  for (const std::string &picture : picture_names())
    names.push_back(picture);
  if (wants_track_file(run.output))
    names.emplace_back(track_file_name);
  names.insert(names.end(), {"summary.json", "parameters.prm", "log.txt"});
  for (const std::string &name : Checkpoints::file_names())
    names.push_back(name);
  return names;
}

void CaseRun::load_checkpoint() {
  std::string bytes;
  on_disk([&] { bytes = checkpoints->load(remarks); });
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

std::vector<ProbeRow> CaseRun::probe_rows() const {
  if (!run.output.on_disk)
    return arrays().probe_rows();
  std::string text;
  on_disk([&] {
    text = read_bytes(directory->path / probes_file_name)
               .value_or("")
               .substr(0, saved.marks.size_of(probes_file_name));
  });
  communicator.broadcast(text);
  return parse_probe_rows(text);
}

bool CaseRun::measure_error() {
  write_summary("finished");
  on_disk([&] { journal.say("Verifying with a finer run."); });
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

void CaseRun::save_checkpoint() {

  saved.marks = recorder->sync();
  if (run.output.on_disk)
    saved.simulation = simulation().checkpoint();
  saved.total_seconds = seconds_before + stopwatch.seconds();
  on_disk([&] { checkpoints->save(saved); });
  saved.simulation = {};
  saved_steps = solution().steps();
  since_checkpoint = {};
}

Summary CaseRun::summary_as(const std::string &status, const std::string &error) const {
  return {status,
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
}

Summary CaseRun::write_summary(const std::string &status, const std::string &error) {
  Summary written = summary_as(status, error);
  on_disk([&] {
    directory->replace("summary.json", as_json(written, run.problem, run.output));
    if (!error.empty())
      journal.record("Error: " + error);
  });
  return written;
}

void CaseRun::close(const std::string &status, const std::string &error) {
  recorder->close_files();
  final_summary = write_summary(status, error);
  on_disk([&] {
    journal.say(describe(*final_summary, run));
    if (status != "interrupted" && run.output.wants("png"))
      if (const auto problem = journal.listener.draw(directory->path))
        journal.on_warning(*problem);
    std::vector<std::string> written;
    for (const std::string &name : file_names(true))
      if (name[0] != '.' && !contains(name, "/") && size_of_file(directory->path / name) > 0)
        written.push_back(name);
    journal.say(fmt::format("Wrote to {}: {}, checkpoint/", printable(run.output.directory),
                            join(written)));
    for (const std::string &warning : final_summary->warnings)
      journal.listener.remind(warning);
  });
  checkpoints.reset();
  directory.reset(); // Frees it for the next run.
}

} // namespace ostrovsky::internal
