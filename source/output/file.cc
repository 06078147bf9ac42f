#include "output/file.h"
#include "base/require.h"
#include "base/text.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace ostrovsky::internal {

void fail_to_write(const Path &path, int error_number) {
  fail<OutputError>("Cannot write {}: {}.", printable(path.string()), std::strerror(error_number));
}

Descriptor::Descriptor(const Path &path, int flags)
    : path(path), number(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (number < 0)
    fail_to_write(path, errno);
}

Descriptor::~Descriptor() {
  close(number);
}

std::string Descriptor::read_at(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  const ssize_t found = pread(number, bytes.data(), count, static_cast<off_t>(offset));
  if (found < 0)
    fail_to_write(path, errno);
  bytes.resize(found);
  return bytes;
}

void Descriptor::write_at(std::uint64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(number, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno != EINTR)
      fail_to_write(path, errno);
    if (count > 0) {
      bytes.remove_prefix(count);
      offset += count;
    }
  }
}

void Descriptor::truncate(std::uint64_t size) const {
  if (ftruncate(number, static_cast<off_t>(size)) != 0)
    fail_to_write(path, errno);
}

void Descriptor::sync() const {
  if (fsync(number) != 0 && errno != EINVAL) // Some file systems cannot.
    fail_to_write(path, errno);
}

GrowingFile::GrowingFile(const Path &path, std::uint64_t kept, std::string trailer)
    : file(path, O_WRONLY | O_CREAT), written(kept), trailer(std::move(trailer)) {
  file.truncate(written);
  file.write_at(written, this->trailer);
}

void GrowingFile::append(std::string_view record) {
  pending += record;
  if (pending.size() > 65536)
    flush();
}

void GrowingFile::flush() {
  if (pending.empty())
    return;
  const std::size_t size = pending.size();
  pending += trailer;
  try {
    file.write_at(written, pending);
  } catch (const OutputError &) {
    pending.resize(size);
    file.truncate(written + trailer.size());
    file.write_at(written, trailer);
    throw;
  }
  written += size;
  pending.clear();
}

std::uint64_t GrowingFile::sync() {
  flush();
  file.sync();
  return written;
}

void sync_directory(const Path &path) {
  if (access(path.c_str(), R_OK) == 0) // One may write to a directory that one cannot open.
    Descriptor(path, O_RDONLY | O_DIRECTORY).sync();
}

void rename_durably(const Path &from, const Path &to) {
  if (std::rename(from.c_str(), to.c_str()) != 0)
    fail_to_write(from, errno);
  sync_directory(to.parent_path());
  if (from.parent_path() != to.parent_path())
    sync_directory(from.parent_path());
}

std::optional<std::string> read_bytes(const Path &path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error))
    return std::nullopt;
  std::string bytes(size_of_file(path), '\0');
  std::ifstream stream(path, std::ios::binary);
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size())))
    return std::nullopt;
  return bytes;
}

std::uint64_t size_of_file(const Path &path) {
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  return error ? 0 : size;
}

} // namespace ostrovsky::internal
