#include "formats/input_file.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>

#include <cstring>
#include <fstream>

namespace ostrovsky::internal {

namespace {

namespace io = boost::iostreams;

constexpr const char *too_large = "{} {} larger than {} MiB, the limit for an input file.";

void append_all(std::streambuf &source, std::string &bytes, const std::string &name,
                const char *verb) {
  std::vector<char> block(1 << 16);
  while (const std::streamsize count = source.sgetn(block.data(), std::streamsize(block.size()))) {
    require(bytes.size() + count <= limits::file_bytes, too_large, name, verb,
            limits::file_bytes >> 20);
    bytes.append(block.data(), count);
  }
}

} // namespace

std::string unpacked(const std::string &name, std::string bytes) {
  const bool gzip = starts_with(bytes, "\x1f\x8b");
  const bool bzip2 =
      starts_with(bytes, "BZh") && bytes.size() > 10 && bytes.compare(4, 6, "1AY&SY") == 0;
  require(!starts_with(bytes, "PK\x03\x04"),
          "{} is a zip archive or a workbook, not a text file. Unpack it, or save it as CSV.",
          name);
  if (!gzip && !bzip2)
    return bytes;
  std::string contents;
  try {
    io::filtering_istreambuf source;
    if (gzip)
      source.push(io::gzip_decompressor(), 1 << 16);
    else
      source.push(io::bzip2_decompressor(), 1 << 16);
    source.push(io::array_source(bytes.data(), bytes.size()));
    append_all(source, contents, name, "unpacks to a file");
  } catch (const std::ios_base::failure &) {
    fail("{} is packed with {}, but is damaged or cut short.", name, gzip ? "gzip" : "bzip2");
  }
  return contents;
}

std::string read_input_file(const std::filesystem::path &path) {
  const std::string name = printable(path.string());
  std::error_code ignored;
  require(!std::filesystem::is_directory(path, ignored), "{} is a directory, not a file.", name);
  std::string bytes;
  if (std::filesystem::is_regular_file(path, ignored)) {
    const std::uintmax_t size = std::filesystem::file_size(path, ignored);
    require(size <= limits::file_bytes, too_large, name, "is", limits::file_bytes >> 20);
    bytes.reserve(size);
  }
  std::filebuf file;
  if (file.open(path, std::ios::in | std::ios::binary) == nullptr)
    fail("Cannot read {}: {}.", name, std::strerror(errno));
  try {
    append_all(file, bytes, name, "is");
  } catch (const std::ios_base::failure &) {
    fail("Cannot read {} to its end.", name);
  }
  return unpacked(name, std::move(bytes));
}

} // namespace ostrovsky::internal
