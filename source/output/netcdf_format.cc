#include "base/require.h"
#include "base/text.h"
#include "model/terms.h"
#include "output/format.h"
#include <ostrovsky/program.h>

#include <boost/endian/conversion.hpp>

#include <fmt/chrono.h>

#include <fcntl.h>
#include <netcdf.h>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// The classic format with 64-bit offsets. Unlike HDF5 it stays readable if the writer is killed.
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

class NetcdfWriter : public SnapshotWriter {
public:
  NetcdfWriter(const Destination &destination, const std::string &name)
      : output(destination.output), path(destination.directory.claim(name, destination.resumed())),
        records(destination.marks.snapshots) {
    if (destination.resumed())
      reopen();
    else
      create(destination);
    check(nc_inq_varid(file, "u", &u_variable));
    check(nc_set_fill(file, NC_NOFILL, nullptr));
    check(nc_sync(file));
  }

  NetcdfWriter(const NetcdfWriter &) = delete;
  NetcdfWriter &operator=(const NetcdfWriter &) = delete;

  ~NetcdfWriter() override {
    nc_close(file);
    try {
      keep_records(*bytes, records); // Drops one that a full disk cut short.
    } catch (const OutputError &) {
      // The error that matters is on its way already.
    }
  }

  void write(const Snapshot &snapshot) override {
    const std::array<std::size_t, 2> start{snapshot.index, 0};
    const std::array<std::size_t, 2> count{1, snapshot.samples.size()};
    check(nc_put_var1_double(file, time_variable, start.data(), &snapshot.time));
    check(
        nc_put_vara_double(file, u_variable, start.data(), count.data(), snapshot.samples.data()));
    check(nc_sync(file));
    records = snapshot.index + 1;
  }

  std::uint64_t sync() override {
    bytes->sync();
    return size_of_file(path);
  }

private:
  void check(int status) const {
    if (status != NC_NOERR)
      fail<OutputError>("Cannot write {}: {}.", printable(path.string()), nc_strerror(status));
  }

  void set(int variable, const char *attribute, const std::string &text) const {
    check(nc_put_att_text(file, variable, attribute, text.size(), text.data()));
  }

  int define(const char *name, const std::vector<int> &dimensions, const char *description,
             const std::string &si_unit) const {
    int variable = 0;
    check(nc_def_var(file, name, NC_DOUBLE, static_cast<int>(dimensions.size()), dimensions.data(),
                     &variable));
    set(variable, "long_name", description);
    set(variable, "units", output.depth ? si_unit : "1");
    return variable;
  }

  void create(const Destination &destination) {
    check(nc_create(absolute_path(path).c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &file));
    bytes = std::make_unique<Descriptor>(path, O_RDWR);
    set(NC_GLOBAL, "Conventions", "CF-1.8");
    set(NC_GLOBAL, "title", output.case_name);
    set(NC_GLOBAL, "source", std::string("ostrovsky ") + version());
    set(NC_GLOBAL, "parameters", output.parameters);
    check(nc_put_att_int(file, NC_GLOBAL, "format_version", NC_INT, 1, &results_format_version));
    int time = 0;
    int x = 0;
    check(nc_def_dim(file, "time", NC_UNLIMITED, &time));
    check(nc_def_dim(file, "x", destination.points.size(), &x));

    define("time", {time}, "time", "s");
    describe_time();
    std::vector<std::pair<int, SpaceFunction>> profiles;
    profiles.emplace_back(define("x", {x}, "distance", "m"), [](double at) { return at; });
    set(profiles.back().first, "axis", "X");
    for (const Term &term : terms)
      profiles.emplace_back(define(term.name, {x}, term.description, term.si_unit),
                            destination.problem.equation.*term.member);
    if (output.depth)
      profiles.emplace_back(define("depth", {x}, "water depth", "m"), output.depth);
    define("u", {time, x}, output.depth ? "upward displacement at the mode's maximum" : "u", "m");
    // Room for the parameters of a resumed run, so that the data need not move.
    check(nc__enddef(file, 4096, 4, 0, 4));

    std::vector<double> values(destination.points.size());
    for (const auto &[variable, function] : profiles) {
      std::transform(destination.points.begin(), destination.points.end(), values.begin(),
                     function);
      check(nc_put_var_double(file, variable, values.data()));
    }
  }

  /// In CF only dates make a time axis. Without an origin, time is a coordinate like any other.
  void describe_time() {
    check(nc_inq_varid(file, "time", &time_variable));
    if (!output.time_origin) {
      nc_del_att(file, time_variable, "axis"); // Version 1.0 wrote one.
      return;
    }
    set(time_variable, "units", "seconds since " + cf_date(*output.time_origin));
    set(time_variable, "calendar", "proleptic_gregorian");
    set(time_variable, "standard_name", "time");
    set(time_variable, "axis", "T");
  }

  void reopen() {
    bytes = std::make_unique<Descriptor>(path, O_RDWR);
    keep_records(*bytes, records);
    check(nc_open(absolute_path(path).c_str(), NC_WRITE, &file));
    check(nc_redef(file));
    describe_time();
    set(NC_GLOBAL, "parameters", output.parameters);
    check(nc_enddef(file));
  }

  const OutputSettings &output;
  const Path path;
  std::unique_ptr<Descriptor> bytes; ///< Stays with our file, if another takes its name.
  std::uint64_t records;
  int file = -1, time_variable = 0, u_variable = 0;
};

std::unique_ptr<SnapshotWriter> open(const Destination &destination, const std::string &name) {
  return std::make_unique<NetcdfWriter>(destination, name);
}

} // namespace

std::uint64_t records_to_append_to(const Path &netcdf_file) {
  const std::string name = printable(netcdf_file.string());
  require(Descriptor(netcdf_file, O_RDONLY).read_at(0, signature.size()) == signature,
          "Cannot resume, because {} was converted to another format.\nPut the original back, or "
          "convert it back with: nccopy -k 64-bit-offset -F none",
          name);
  int file = 0;
  if (nc_open(absolute_path(netcdf_file).c_str(), NC_NOWRITE, &file) != NC_NOERR)
    return 0;
  int time = -1;
  int x = -1;
  int unlimited = -1;
  std::size_t records = 0;
  std::size_t points = 0;
  const bool as_written = nc_inq_dimid(file, "time", &time) == NC_NOERR &&
                          nc_inq_dimid(file, "x", &x) == NC_NOERR &&
                          nc_inq_unlimdim(file, &unlimited) == NC_NOERR && time == unlimited &&
                          nc_inq_dimlen(file, time, &records) == NC_NOERR &&
                          nc_inq_dimlen(file, x, &points) == NC_NOERR;
  nc_close(file);
  require(as_written,
          "Cannot resume, because {} was changed after the run.\nPut the original back, or run "
          "without --resume.",
          name);
  // The library reads zeros beyond the end of a file that was cut short.
  const std::uint64_t least_size =
      sizeof(double) * (records * (points + 1) + (terms.size() + 1) * points);
  return size_of_file(netcdf_file) >= least_size ? records : 0;
}

Format netcdf_format() {
  return {"netcdf", "solution.nc", false, 8, open};
}

} // namespace ostrovsky::internal
