#include "base/require.h"
#include "base/text.h"
#include "model/terms.h"
#include "output/format.h"
#include <ostrovsky/program.h>

#include <boost/endian/conversion.hpp>

#include <fcntl.h>
#include <netcdf.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// The classic format, unlike HDF5, stays readable whenever the writer is killed. The library
/// cannot drop records from it, but their number is simply the second word of the file.
void keep_records(const Path &path, std::uint64_t count) {
  std::array<unsigned char, 4> word{};
  boost::endian::store_big_u32(word.data(), static_cast<std::uint32_t>(count));
  Descriptor(path, O_WRONLY).write_at(4, std::string(word.begin(), word.end()));
}

class NetcdfWriter : public SnapshotWriter {
public:
  NetcdfWriter(const Destination &destination, const std::string &name)
      : output(destination.output), path(destination.directory.claim(name, destination.resumed())),
        records(destination.marks.snapshots) {
    // An absolute path, because the library takes some relative ones for addresses.
    const Path absolute = std::filesystem::canonical(path.parent_path()) / name;
    if (destination.resumed())
      reopen(absolute);
    else
      create(absolute, destination);
    check(nc_inq_varid(file, "time", &time_variable));
    check(nc_inq_varid(file, "u", &u_variable));
    check(nc_set_fill(file, NC_NOFILL, nullptr));
    check(nc_sync(file));
  }

  NetcdfWriter(const NetcdfWriter &) = delete;
  NetcdfWriter &operator=(const NetcdfWriter &) = delete;

  ~NetcdfWriter() override {
    nc_close(file);
    try {
      keep_records(path, records); // Drops one that a full disk cut short.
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
    Descriptor(path, O_WRONLY).sync();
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

  void create(const Path &absolute, const Destination &destination) {
    check(nc_create(absolute.c_str(), NC_CLOBBER | NC_64BIT_OFFSET, &file));
    set(NC_GLOBAL, "Conventions", "CF-1.8");
    set(NC_GLOBAL, "title", output.case_name);
    set(NC_GLOBAL, "source", std::string("ostrovsky ") + version());
    set(NC_GLOBAL, "parameters", output.parameters);
    check(nc_put_att_int(file, NC_GLOBAL, "format_version", NC_INT, 1, &results_format_version));
    int time = 0;
    int x = 0;
    check(nc_def_dim(file, "time", NC_UNLIMITED, &time));
    check(nc_def_dim(file, "x", destination.points.size(), &x));

    const int times = define("time", {time}, "time", "s");
    set(times, "axis", "T");
    if (!output.time_origin.empty()) {
      set(times, "units", "seconds since " + output.time_origin);
      set(times, "standard_name", "time");
    }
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

  void reopen(const Path &absolute) {
    keep_records(path, records);
    check(nc_open(absolute.c_str(), NC_WRITE, &file));
    check(nc_redef(file));
    set(NC_GLOBAL, "parameters", output.parameters);
    check(nc_enddef(file));
  }

  const OutputSettings &output;
  const Path path;
  std::uint64_t records;
  int file = -1, time_variable = 0, u_variable = 0;
};

std::unique_ptr<SnapshotWriter> open(const Destination &destination, const std::string &name) {
  return std::make_unique<NetcdfWriter>(destination, name);
}

} // namespace

Format netcdf_format() {
  return {"netcdf", "solution.nc", false, 8, open};
}

} // namespace ostrovsky::internal
