#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ostrovsky::internal {

/// The lines of a file in UTF-8, whatever encoding and line ends it was saved with.
struct TextFile {
  /// Takes UTF-8, UTF-16 and UTF-32, and anything else as Windows-1252, which includes Latin-1.
  TextFile(std::string name, std::string bytes);

  /// "name:line" for an index into `lines`.
  std::string place(std::size_t index) const;

  std::string name;
  std::vector<std::string> lines;
};

/// Every input file is read through this. Throws an InputError that names the file.
TextFile read_text_file(const std::filesystem::path &path);

} // namespace ostrovsky::internal
