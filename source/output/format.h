#pragma once

#include "output/current_extremes.h"
#include "output/directory.h"
#include "output/output_settings.h"
#include "output/probe_record.h"
#include <ostrovsky/solution.h>

#include <map>

namespace ostrovsky::internal {

/// How far the result files had got at a checkpoint.
struct Marks {
  std::uint64_t size_of(const std::string &name) const {
    const auto found = sizes.find(name);
    return found == sizes.end() ? 0 : found->second;
  }

  std::uint64_t snapshots = 0;
  std::map<std::string, std::uint64_t> sizes;
  std::vector<ProbeExtremes> probes; ///< Empty in a checkpoint of version 1.0.
  int points = 0;                    ///< Of a snapshot, which a later End must not change.
  std::uint64_t mooring_rows = 0;
  CurrentExtremes currents{};
};

/// What a result file is opened with. It outlives the file.
struct Destination {
  bool resumed() const { return marks.snapshots > 0; }
  /// Cut back to the marks. A new file starts with `header`.
  std::unique_ptr<GrowingFile> open(const std::string &name, const std::string &header,
                                    const std::string &trailer = {}) const;

  OutputDirectory &directory;
  const Problem &problem;
  const OutputSettings &output;
  const std::vector<double> &points;
  Marks marks;
};

/// The solution at one time, gathered from all ranks.
struct Snapshot {
  std::uint64_t index;
  double time;
  std::vector<double> samples; ///< u at the destination's points, line after line.
  /// For the formats that ask for them: the mesh, and the coefficients cell after cell.
  std::vector<double> nodes;
  std::map<Variable, std::vector<double>> coefficients;
};

/// Writes snapshots in one format, on the root rank.
class SnapshotWriter {
public:
  virtual ~SnapshotWriter() = default;
  virtual void write(const Snapshot &snapshot) = 0;
  /// Puts the file on the disk, and returns its size.
  virtual std::uint64_t sync() = 0;
};

struct Format {
  std::string name;
  std::string file;
  bool needs_coefficients;
  double bytes_per_sample; ///< An estimate; for each coefficient of u, if it needs those.
  std::unique_ptr<SnapshotWriter> (*open)(const Destination &, const std::string &file);
};

Format csv_format();
Format netcdf_format();
Format vtu_format();

/// Those that the settings ask for, and one to draw the picture from if none of them would do.
std::vector<Format> formats_for(const OutputSettings &output);

} // namespace ostrovsky::internal
