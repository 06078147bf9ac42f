#include "output/format.h"

namespace ostrovsky::internal {
namespace {

std::vector<Format> all_formats() {
  return {netcdf_format(), csv_format(), vtu_format()};
}

} // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Format &format : all_formats())
    names.push_back(format.name);
  names.emplace_back("png");
  return names;
}

std::vector<Format> formats_for(const OutputSettings &output) {
  std::vector<Format> formats;
  for (const Format &format : all_formats())
    if (output.wants(format.name))
      formats.push_back(format);
  for (Format &format : formats)
    if (format.needs_coefficients &&
        !output.lines.empty()) { // In two dimensions VTU shows the samples.
      format.needs_coefficients = false;
      format.bytes_per_sample = 50;
    }
  if (output.wants("png") && !output.wants("netcdf") && !output.wants("csv")) {
    formats.push_back(netcdf_format());
    formats.back().file = ".overview.nc";
  }
  return formats;
}

std::unique_ptr<GrowingFile> Destination::open(const std::string &name, const std::string &header,
                                               const std::string &trailer) const {
  auto file =
      std::make_unique<GrowingFile>(directory.claim(name, resumed()), marks.size_of(name), trailer);
  if (!resumed())
    file->append(header);
  return file;
}

} // namespace ostrovsky::internal
