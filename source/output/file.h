#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace ostrovsky::internal {

using Path = std::filesystem::path;

/// Throws an OutputError with the file and the system's reason.
[[noreturn]] void fail_to_write(const Path &path, int error_number);

/// An open file or directory, closed with the object and not inherited by child processes.
class Descriptor {
public:
  Descriptor(const Path &path, int flags);
  Descriptor(const Descriptor &) = delete;
  Descriptor &operator=(const Descriptor &) = delete;
  ~Descriptor();

  int get() const { return number; }
  /// Fewer bytes at the end of the file.
  std::string read_at(std::uint64_t offset, std::size_t count) const;
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void truncate(std::uint64_t size) const;
  /// Returns when the contents are on the disk.
  void sync() const;

  const Path path;

private:
  int number;
};

/// A file that grows by whole records. A write that fails leaves the earlier ones as they were.
class GrowingFile {
public:
  /// Keeps the first `kept` bytes. `trailer` always follows the last record.
  explicit GrowingFile(const Path &path, std::uint64_t kept = 0, std::string trailer = {});

  void append(std::string_view record);
  void flush();
  /// Puts everything on the disk, and returns the size without the trailer.
  std::uint64_t sync();

private:
  Descriptor file;
  std::uint64_t written;
  std::string pending;
  const std::string trailer;
};

/// A new name lasts through a power cut only once its directory is on the disk too.
void rename_durably(const Path &from, const Path &to);
void sync_directory(const Path &path);

/// Empty if the file cannot be read.
std::optional<std::string> read_bytes(const Path &path);
/// Zero if there is no such file.
std::uint64_t size_of_file(const Path &path);

} // namespace ostrovsky::internal
