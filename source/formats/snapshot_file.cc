#include "formats/snapshot_file.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <netcdf.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

namespace ostrovsky::internal {
namespace {

class OpenFile {
public:
  explicit OpenFile(const std::filesystem::path &path) : name(printable(path.string())) {
    // The library takes some relative paths for addresses.
    check(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id));
  }
  OpenFile(const OpenFile &) = delete;
  OpenFile &operator=(const OpenFile &) = delete;
  ~OpenFile() { nc_close(id); }

  void check(int status) const {
    require(status == NC_NOERR, "Cannot read u(time, x) from {}: {}.", name, nc_strerror(status));
  }

  /// The lengths of a variable's dimensions.
  std::vector<std::size_t> shape(const char *variable) const {
    int count = 0;
    check(nc_inq_varndims(id, number_of(variable), &count));
    std::vector<int> dimensions(count);
    check(nc_inq_vardimid(id, number_of(variable), dimensions.data()));
    std::vector<std::size_t> lengths(count);
    for (int i = 0; i < count; ++i)
      check(nc_inq_dimlen(id, dimensions[i], &lengths[i]));
    return lengths;
  }

  std::vector<double> read(const char *variable, std::vector<std::size_t> start,
                           std::vector<std::size_t> count) const {
    require(nc_inq_att(id, number_of(variable), "scale_factor", nullptr, nullptr) != NC_NOERR,
            "{}: {} is packed. Unpack it first.", name, variable);
    std::vector<double> values(count.back());
    check(nc_get_vara_double(id, number_of(variable), start.data(), count.data(), values.data()));
    require(std::all_of(values.begin(), values.end(),
                        [](double value) { return std::abs(value) < NC_FILL_FLOAT; }),
            "{}: {} has missing values.", name, variable);
    return values;
  }

  const std::string name;

private:
  int number_of(const char *variable) const {
    int number = 0;
    check(nc_inq_varid(id, variable, &number));
    return number;
  }

  int id = -1;
};

Curve checked(Curve curve) {
  require(curve.x.size() >= 2 && std::adjacent_find(curve.x.begin(), curve.x.end(),
                                                    std::greater_equal<>()) == curve.x.end(),
          "{}: The last snapshot needs two or more points, from left to right.", curve.file_name);
  return curve;
}

} // namespace

bool is_netcdf(const std::filesystem::path &path) {
  std::error_code error;
  std::string start(4, ' ');
  if (std::filesystem::is_regular_file(path, error))
    std::ifstream(path, std::ios::binary).read(start.data(), 4);
  return (starts_with(start, "CDF") && start[3] <= 5) || start == "\x89HDF";
}

std::pair<Curve, double> read_last_snapshot(const std::filesystem::path &path) {
  const OpenFile file(path);
  const std::vector<std::size_t> shape = file.shape("u");
  require(shape.size() == 2 && shape[0] > 0 && shape[1] <= std::size_t(limits::points) &&
              file.shape("time") == std::vector{shape[0]} &&
              file.shape("x") == std::vector{shape[1]},
          "{} has no snapshot u(time, x).", file.name);
  Curve curve;
  curve.file_name = file.name;
  curve.x = file.read("x", {0}, {shape[1]});
  curve.y = file.read("u", {shape[0] - 1, 0}, {1, shape[1]});
  const double time = file.read("time", {shape[0] - 1}, {1})[0];
  // The library reads zeros beyond the end of a file.
  require(time != 0 || shape[0] == 1, "{} is cut short.", file.name);
  return {checked(std::move(curve)), time};
}

std::optional<std::pair<Curve, double>> last_snapshot(const Table &table) {
  const auto t = table.find({"t", "time"});
  const auto x = table.find({"x"});
  const auto u = table.find({"u"});
  if (!t || !x || !u || table.size() < 2 || table.text(0, *t) != table.text(1, *t) ||
      table.text(0, *t) == table.text(table.size() - 1, *t))
    return std::nullopt;
  std::size_t points = 1;
  while (table.text(points, *t) == table.text(0, *t))
    ++points;
  const std::size_t first = (table.size() / points - 1) * points; // A kill may have cut one short.
  Curve curve;
  curve.file_name = table.file_name;
  for (std::size_t row = first; row < first + points; ++row) {
    require(table.text(row, *t) == table.text(first, *t) &&
                !std::isnan(table.number(row, *x) + table.number(row, *u)),
            "{}: The snapshots are not all whole and alike.", table.place(row));
    curve.x.push_back(table.number(row, *x));
    curve.y.push_back(table.number(row, *u));
  }
  return std::pair{checked(std::move(curve)), table.number(first, *t)};
}

} // namespace ostrovsky::internal
