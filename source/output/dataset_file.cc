#include "output/dataset_file.h"

#include "base/require.h"
#include "base/text.h"
#include "formats/netcdf_file.h"
#include <ostrovsky/program.h>

#include <boost/endian/conversion.hpp>

#include <fmt/chrono.h>

#include <fcntl.h>
#include <netcdf.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace ostrovsky::internal {

namespace {

const std::string signature = "CDF\x02";

/// The library cannot drop records, but in this format their number follows the signature.
void keep_records(const Descriptor &file, std::uint64_t count) {
  require<OutputError>(file.read_at(0, signature.size()) == signature,
                       "{} was replaced by another kind of file.", printable(file.path.string()));
  std::array<unsigned char, 4> word{};
  boost::endian::store_big_u32(word.data(), static_cast<std::uint32_t>(count));
  file.write_at(signature.size(), std::string(word.begin(), word.end()));
}

/// The library takes some relative paths for addresses.
Path absolute_path(const Path &path) {
  return std::filesystem::canonical(path.parent_path()) / path.filename();
}

/// In UTC, in the form that CF prescribes.
std::string cf_date(double seconds_since_1970) {
  const double microseconds = std::round(1e6 * seconds_since_1970);
  const auto whole = static_cast<std::time_t>(std::floor(microseconds / 1e6));
  const double rest = microseconds - 1e6 * static_cast<double>(whole);
  return fmt::format("{:%Y-%m-%d %H:%M:%S}{}", fmt::gmtime(whole),
                     rest > 0 ? fmt::format(".{:06.0f}", rest) : "");
}

} // namespace

std::string time_unit(const OutputSettings &output) {
  return output.time_origin ? "seconds since " + cf_date(*output.time_origin)
         : output.ocean     ? "s"
                            : "1";
}

DatasetFile::DatasetFile(Path path, const Dataset &dataset, const OutputSettings &output,
                         std::uint64_t kept)
    : output(output), path(std::move(path)), records(kept), flushed(kept) {
  const auto lock = lock_netcdf();
  if (kept > 0)
    reopen();
  else
    create(dataset);
  const std::map<std::string, std::size_t> sizes(dataset.dimensions.begin(),
                                                 dataset.dimensions.end());
  for (const Dataset::Array &array : dataset.arrays)
    if (array.grows()) {
      auto &[variable, shape] = growing.emplace_back(-1, std::vector<std::size_t>());
      if (nc_inq_varid(file, array.name.c_str(), &variable) != NC_NOERR)
        variable = -1;
      for (const std::string &dimension : array.dimensions)
        shape.push_back(dimension == "time" ? 1 : sizes.at(dimension));
    }
  check(nc_set_fill(file, NC_NOFILL, nullptr));
  check(nc_sync(file));
}

DatasetFile::~DatasetFile() {
  const auto lock = lock_netcdf();
  const bool is_whole = nc_close(file) == NC_NOERR;
  try {
    keep_records(*bytes, is_whole ? records : flushed); // Drops one that a full disk cut short.
  } catch (const OutputError &) {
    // The error that matters is on its way already.
  }
}

void DatasetFile::append(const Dataset::Record &record) {
  const auto lock = lock_netcdf();
  const std::array<std::size_t, 3> start{records, 0, 0};
  for (std::size_t i = 0; i < growing.size(); ++i)
    if (growing[i].first >= 0)
      check(nc_put_vara_double(file, growing[i].first, start.data(), growing[i].second.data(),
                               record[i].data()));
  ++records;
}

void DatasetFile::flush() {
  const auto lock = lock_netcdf();
  const std::uint64_t appended = std::exchange(records, flushed); // Which it stays if this fails.
  check(nc_sync(file));
  records = flushed = appended;
}

std::uint64_t DatasetFile::sync() {
  flush();
  bytes->sync();
  return size_of_file(path);
}

void DatasetFile::check(int status) const {
  if (status != NC_NOERR)
    fail<OutputError>("Cannot write {}: {}.", printable(path.string()), nc_strerror(status));
}

void DatasetFile::set(int variable, const char *attribute, const std::string &text) const {
  check(nc_put_att_text(file, variable, attribute, text.size(), text.data()));
}

void DatasetFile::create(const Dataset &dataset) {
  check(nc_create(absolute_path(path).c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &file));
  bytes = std::make_unique<Descriptor>(path, O_RDWR);
  set(NC_GLOBAL, "Conventions", "CF-1.8");
  set(NC_GLOBAL, "title", output.case_name);
  set(NC_GLOBAL, "source", std::string("ostrovsky ") + version());
  set(NC_GLOBAL, "parameters", output.parameters);
  check(nc_put_att_int(file, NC_GLOBAL, "format_version", NC_INT, 1, &results_format_version));
  std::map<std::string, int> dimensions;
  if (dataset.arrays[0].grows())
    check(nc_def_dim(file, "time", NC_UNLIMITED, &dimensions["time"]));
  for (const auto &[name, size] : dataset.dimensions)
    check(nc_def_dim(file, name.c_str(), size, &dimensions[name]));
  std::vector<int> variables;
  for (const Dataset::Array &array : dataset.arrays) {
    std::vector<int> shape;
    for (const std::string &dimension : array.dimensions)
      shape.push_back(dimensions.at(dimension));
    check(nc_def_var(file, array.name.c_str(), NC_DOUBLE, static_cast<int>(shape.size()),
                     shape.data(), &variables.emplace_back()));
    set(variables.back(), "long_name", array.description);
    set(variables.back(), "units", output.ocean ? array.si_unit : "1");
    if (array.dimensions == std::vector{array.name} && (array.name == "x" || array.name == "y"))
      set(variables.back(), "axis", array.name == "x" ? "X" : "Y");
  }
  if (dataset.arrays[0].grows())
    describe_time();
  // Room for the parameters of a resumed run, so that the data need not move.
  check(nc__enddef(file, 4096, 4, 0, 4));
  for (std::size_t i = 0; i < variables.size(); ++i)
    if (!dataset.arrays[i].grows())
      check(nc_put_var_double(file, variables[i], dataset.arrays[i].values.data()));
}

/// In CF only dates make a time axis. Without an origin, time is a coordinate like any other.
void DatasetFile::describe_time() {
  int time = 0;
  check(nc_inq_varid(file, "time", &time));
  if (!output.time_origin) {
    nc_del_att(file, time, "axis"); // Version 1.0 wrote one.
    return;
  }
  set(time, "units", time_unit(output));
  set(time, "calendar", "proleptic_gregorian");
  set(time, "standard_name", "time");
  set(time, "axis", "T");
}

void DatasetFile::reopen() {
  bytes = std::make_unique<Descriptor>(path, O_RDWR);
  keep_records(*bytes, records);
  check(nc_open(absolute_path(path).c_str(), NC_WRITE, &file));
  check(nc_redef(file));
  describe_time();
  set(NC_GLOBAL, "parameters", output.parameters);
  check(nc_enddef(file));
}

std::uint64_t records_to_append_to(const Path &netcdf_file) {
  const std::string name = printable(netcdf_file.string());
  require(Descriptor(netcdf_file, O_RDONLY).read_at(0, signature.size()) == signature,
          "Cannot resume, because {} was converted to another format.\nPut the original back, or "
          "convert it back with: nccopy -k 64-bit-offset -F none",
          name);
  const auto lock = lock_netcdf();
  int file = 0;
  if (nc_open(absolute_path(netcdf_file).c_str(), NC_NOWRITE, &file) != NC_NOERR)
    return 0;
  int time = -1;
  int unlimited = -1;
  int u = -1;
  std::size_t records = 0;
  const bool as_written = nc_inq_dimid(file, "time", &time) == NC_NOERR &&
                          nc_inq_varid(file, "u", &u) == NC_NOERR &&
                          nc_inq_unlimdim(file, &unlimited) == NC_NOERR && time == unlimited &&
                          nc_inq_dimlen(file, time, &records) == NC_NOERR;
  nc_close(file);
  require(as_written,
          "Cannot resume, because {} was changed after the run.\nPut the original back, or run "
          "without --resume.",
          name);
  try {
    const NetcdfFile whole(netcdf_file);
  } catch (const InputError &) {
    return 0; // It is cut short.
  }
  return records;
}

} // namespace ostrovsky::internal
