#pragma once

#include "formats/netcdf_file.h"
#include "formats/text_file.h"

#include <filesystem>
#include <memory>
#include <string>

namespace ostrovsky::internal {

/// A file on the disk, or the bytes of one that a program holds.
struct Input {
  explicit Input(std::filesystem::path path);
  Input(std::string name, std::shared_ptr<const std::string> contents)
      : name(std::move(name)), contents(std::move(contents)) {}

  /// Unpacked, and within the limit for an input file.
  std::string bytes() const;
  TextFile text() const { return {name, bytes()}; }

  /// Null for any other format. A file that is not packed may have any size, as it is not read yet.
  std::unique_ptr<NetcdfFile> netcdf() const;

  std::string name;
  std::filesystem::path path;
  std::shared_ptr<const std::string> contents;
};

} // namespace ostrovsky::internal
