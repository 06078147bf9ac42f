#pragma once

#include "base/communicator.h"
#include "output/result_sink.h"

#include <ostrovsky/observer.h>

namespace ostrovsky::internal {

class CurrentRecord;
class ResultArrays;

/// Samples a run, and passes its rows and snapshots to the files, the memory, or both. All ranks
/// take part; the root writes.
class Recorder : public Observer {
public:
  /// The results go on from `marks`, made at `time`. `directory` is null except on the root, and
  /// there too if no files are wanted.
  Recorder(OutputDirectory *directory, const Problem &problem, const OutputSettings &output,
           const Marks &marks, double time, const Communicator &communicator);
  ~Recorder() override;

  void on_step(const Solution &solution, bool is_snapshot) override;
  /// Unless the last step has one already.
  void take_snapshot(const Solution &solution);
  /// Puts all on the disk. The marks are valid on the root.
  Marks sync();
  void close_files() { files.reset(); }

  std::unique_ptr<ResultArrays> arrays; ///< If the settings keep the results in memory.

private:
  template <typename Part>
  void pass_on(const Part &part);

  const OutputSettings &output;
  const Communicator communicator;
  ProbeRecord probes;
  std::unique_ptr<CurrentRecord> currents; ///< Of an ocean run.
  std::vector<double> points;
  bool needs_coefficients = false;
  std::uint64_t snapshots;
  bool step_has_snapshot = true;
  std::unique_ptr<ResultSink> files;
};

} // namespace ostrovsky::internal
