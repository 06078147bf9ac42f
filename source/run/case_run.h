#pragma once

#include "base/stopwatch.h"
#include "output/checkpoints.h"
#include "output/recorder.h"
#include "output/summary.h"
#include "run/case_simulation.h"
#include "run/journal.h"
#include "run/run.h"

namespace ostrovsky::internal {

/// One run from its directory's earlier state to its summary. All ranks call everything; the
/// directory and the checkpoints exist on the root alone, and only if the results go to the disk.
class CaseRun {
public:
  /// Checks all that can be checked before it changes anything on the disk. The case and the
  /// listener must outlive it.
  CaseRun(const Case &run, RunOptions options, const Communicator &communicator,
          Listener &listener);

  /// Takes steps until that time, the end, or the listener's wish. A run that fails is concluded
  /// before the error passes on.
  void advance(double until = HUGE_VAL);
  /// Verifies a finished run if that was asked for, closes the files, and draws the pictures.
  Outcome conclude();

  Simulation &simulation() const { return **underway; }
  const Solution &solution() const { return simulation().solution(); }
  /// As it stands. The status is "running" until the run is concluded.
  Summary summary();
  const ResultArrays &arrays() const { return *recorder->arrays; }

private:
  template <typename Work>
  void on_disk(const Work &work) const;
  template <typename Work>
  void reporting_failure(const Work &work);
  std::vector<std::string> picture_names() const;
  std::vector<std::string> file_names(bool with_results) const;
  void load_checkpoint();
  void open_files();
  /// Up to the last checkpoint.
  std::vector<ProbeRow> probe_rows() const;
  /// Returns false if it is stopped. The results stand, whatever happens here.
  bool measure_error();
  void save_checkpoint();
  Summary summary_as(const std::string &status, const std::string &error) const;
  Summary write_summary(const std::string &status, const std::string &error = {});
  void close(const std::string &status, const std::string &error = {});

  const Stopwatch stopwatch;
  const Case &run;
  const RunOptions options;
  const Communicator communicator;
  Journal journal;
  Remarks remarks;
  std::unique_ptr<OutputDirectory> directory;
  std::unique_ptr<Checkpoints> checkpoints;
  SavedRun saved;
  long saved_steps = -1;
  std::optional<Verification> verified;
  std::optional<Summary> final_summary;
  bool resumed = false;
  double seconds_before = 0;
  Stopwatch since_checkpoint;
  std::unique_ptr<CaseSimulation> underway;
  std::unique_ptr<Recorder> recorder;
  std::vector<std::unique_ptr<Observer>> observers;
};

} // namespace ostrovsky::internal
