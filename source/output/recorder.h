#pragma once

#include "base/communicator.h"
#include "output/format.h"
#include <ostrovsky/observer.h>

namespace ostrovsky::internal {

class CurrentRecord;

/// Streams a run's rows and snapshots to their files. All ranks take part; the root writes.
class Recorder : public Observer {
public:
  static constexpr const char *probes_name = "probes.csv";
  static std::vector<std::string> file_names(const OutputSettings &output);

  /// The files go on from `marks`, made at `time`. `directory` is null except on the root.
  Recorder(OutputDirectory *directory, const Problem &problem, const OutputSettings &output,
           const Marks &marks, double time, const Communicator &communicator);
  ~Recorder() override;

  void on_step(const Solution &solution, bool is_snapshot) override;
  /// Unless the last step has one already.
  void take_snapshot(const Solution &solution);
  /// Puts all on the disk. The marks are valid on the root.
  Marks sync();

private:
  struct Files;

  const OutputSettings &output;
  const Communicator communicator;
  const std::vector<Format> formats;
  ProbeRecord probes;
  std::unique_ptr<CurrentRecord> currents; ///< Of an ocean run.
  std::vector<double> points;
  std::uint64_t snapshots;
  bool step_has_snapshot = true;
  std::unique_ptr<Files> files;
};

} // namespace ostrovsky::internal
