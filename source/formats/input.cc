#include "formats/input.h"

#include "base/text.h"
#include "formats/input_file.h"

namespace ostrovsky::internal {

Input::Input(std::filesystem::path path) : name(printable(path.string())), path(std::move(path)) {}

std::string Input::bytes() const {
  return contents ? unpacked(name, *contents) : read_input_file(path);
}

std::unique_ptr<NetcdfFile> Input::netcdf() const {
  if (!contents && is_netcdf(path))
    return std::make_unique<NetcdfFile>(path);
  if (!contents && path.extension() != ".gz" && path.extension() != ".bz2")
    return nullptr;
  std::string all = bytes();
  return starts_like_netcdf(all) ? std::make_unique<NetcdfFile>(name, std::move(all)) : nullptr;
}

} // namespace ostrovsky::internal
