#pragma once

#include "output/dataset.h"
#include "output/file.h"
#include "output/output_settings.h"

#include <memory>

namespace ostrovsky::internal {

/// Writes a Dataset as NetCDF, record by record. It is the classic format with 64-bit offsets,
/// which unlike HDF5 stays readable if the writer is killed.
class DatasetFile {
public:
  /// Goes on after `kept` records, or makes the file if there are none. An array that an older
  /// file lacks is passed over.
  DatasetFile(Path path, const Dataset &dataset, const OutputSettings &output, std::uint64_t kept);
  DatasetFile(const DatasetFile &) = delete;
  DatasetFile &operator=(const DatasetFile &) = delete;
  ~DatasetFile();

  void append(const Dataset::Record &record);

  /// Lets others read what has been appended.
  void flush();

  /// Puts the file on the disk, and returns its size.
  std::uint64_t sync();

  std::uint64_t size() const { return records; }

private:
  void check(int status) const;
  void set(int variable, const char *attribute, const std::string &text) const;
  void create(const Dataset &dataset);
  void reopen();
  void describe_time();

  const OutputSettings &output;
  const Path path;
  std::unique_ptr<Descriptor> bytes; ///< Stays with our file, if another takes its name.
  std::uint64_t records, flushed;
  int file = -1;
  std::vector<std::pair<int, std::vector<std::size_t>>> growing; ///< With the shape of a record.
};

/// The whole records in such a file. Throws an InputError, and leaves the file alone, if it is not
/// of the kind that we write.
std::uint64_t records_to_append_to(const Path &netcdf_file);

/// The attribute `units` of the time.
std::string time_unit(const OutputSettings &output);

} // namespace ostrovsky::internal
