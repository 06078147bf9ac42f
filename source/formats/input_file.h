#pragma once

#include <filesystem>
#include <string>

namespace ostrovsky::internal {

/// The bytes of a file, unpacked if it is gzip or bzip2. Throws an InputError that names it.
std::string read_input_file(const std::filesystem::path &path);

/// `bytes` as they are, unless they are packed.
std::string unpacked(const std::string &name, std::string bytes);

} // namespace ostrovsky::internal
