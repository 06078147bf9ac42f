#include "formats/netcdf_file.h"

#include "base/limits.h"
#include "base/require.h"
#include "base/text.h"

#include <netcdf.h>
#include <netcdf_mem.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

namespace ostrovsky::internal {

namespace {

using Name = std::array<char, NC_MAX_NAME + 1>;

/// What the library leaves where nothing was written.
double default_fill(nc_type type) {
  switch (type) {
  case NC_SHORT:
    return NC_FILL_SHORT;
  case NC_INT:
    return NC_FILL_INT;
  case NC_BYTE:
    return NC_FILL_BYTE;
  default:
    return NC_FILL_FLOAT;
  }
}

} // namespace

std::unique_lock<std::recursive_mutex> lock_netcdf() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

bool starts_like_netcdf(std::string_view bytes) {
  return bytes.size() >= 4 && ((starts_with(bytes, "CDF") && bytes[3] > 0 && bytes[3] <= 5) ||
                               starts_with(bytes, "\x89HDF"));
}

bool is_netcdf(const std::filesystem::path &path) {
  std::error_code error;
  std::string start(4, ' ');
  if (std::filesystem::is_regular_file(path, error))
    std::ifstream(path, std::ios::binary).read(start.data(), 4);
  return starts_like_netcdf(start);
}

double NetcdfFile::Variable::size() const {
  double product = 1;
  for (const Dimension &dimension : dimensions)
    product *= double(dimension.size);
  return product;
}

NetcdfFile::NetcdfFile(const std::filesystem::path &path) : name(printable(path.string())) {
  // The library takes some relative paths for addresses.
  check(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &id));
  try {
    require_whole(path);
  } catch (const InputError &) {
    nc_close(id);
    throw;
  }
}

/// In the classic formats, the library reads zeros beyond the end of a file.
void NetcdfFile::require_whole(const std::filesystem::path &path) const {
  int format = 0;
  check(nc_inq_format(id, &format));
  if (format == NC_FORMAT_NETCDF4 || format == NC_FORMAT_NETCDF4_CLASSIC)
    return;
  double needed = 0;
  for (const Variable &entry : variables()) {
    nc_type type = NC_NAT;
    std::size_t size = 0;
    check(nc_inq_vartype(id, entry.id, &type));
    check(nc_inq_type(id, type, nullptr, &size));
    needed += entry.size() * double(size);
  }
  for (const std::string &line : global_attributes())
    needed += double(line.size()) / 2; // A low guess at the header.
  require(double(std::filesystem::file_size(path)) >= needed,
          "{} is cut short. Fetch or write it again.", name);
}

NetcdfFile::NetcdfFile(std::string file_name, std::string contents)
    : name(std::move(file_name)), bytes(std::move(contents)) {
  // The library reads a classic header in blocks, past the end of a small file. These bytes are
  // NaN.
  if (starts_with(bytes, "CDF"))
    bytes.append(8192, '\xff');
  check(nc_open_mem("memory", NC_NOWRITE, bytes.size(), bytes.data(), &id));
}

NetcdfFile::~NetcdfFile() {
  nc_close(id);
}

void NetcdfFile::check(int status) const {
  require(status == NC_NOERR, "Cannot read {}, which may be damaged or cut short: {}.", name,
          nc_strerror(status));
}

std::size_t NetcdfFile::checked_size(double size, const Variable &variable) const {
  require(size <= limits::points, "{}: {} has more than {} values, the limit.", name,
          quote(variable.name), limits::points);
  return static_cast<std::size_t>(size);
}

NetcdfFile::Variable NetcdfFile::describe(int variable_id) const {
  Name text{};
  nc_type type = NC_NAT;
  int count = 0;
  check(nc_inq_var(id, variable_id, text.data(), &type, &count, nullptr, nullptr));
  Variable variable{
      variable_id, text.data(), {}, type != NC_CHAR && type < NC_STRING, type == NC_CHAR};
  std::vector<int> dimensions(count);
  check(nc_inq_vardimid(id, variable_id, dimensions.data()));
  for (const int dimension : dimensions) {
    std::size_t size = 0;
    check(nc_inq_dim(id, dimension, text.data(), &size));
    variable.dimensions.push_back({text.data(), size});
  }
  return variable;
}

std::vector<NetcdfFile::Variable> NetcdfFile::variables() const {
  int count = 0;
  check(nc_inq_nvars(id, &count));
  std::vector<Variable> all;
  all.reserve(count);
  for (int i = 0; i < count; ++i)
    all.push_back(describe(i));
  return all;
}

NetcdfFile::Variable NetcdfFile::variable(const std::string &variable_name) const {
  int variable_id = 0;
  require(nc_inq_varid(id, variable_name.c_str(), &variable_id) == NC_NOERR,
          "{} has no variable {}.", name, quote(variable_name));
  return describe(variable_id);
}

std::vector<double> NetcdfFile::numbers_of(int variable_id, const char *attribute_name) const {
  std::size_t length = 0;
  if (nc_inq_attlen(id, variable_id, attribute_name, &length) != NC_NOERR)
    return {};
  std::vector<double> values(length);
  if (nc_get_att_double(id, variable_id, attribute_name, values.data()) != NC_NOERR)
    return {};
  return values;
}

std::string NetcdfFile::text_of(int variable_id, const char *attribute_name) const {
  nc_type type = NC_NAT;
  std::size_t length = 0;
  if (nc_inq_att(id, variable_id, attribute_name, &type, &length) != NC_NOERR || length == 0)
    return "";
  std::string text;
  if (type == NC_CHAR) {
    text.resize(length);
    check(nc_get_att_text(id, variable_id, attribute_name, text.data()));
  } else if (type == NC_STRING) {
    std::vector<char *> parts(length);
    check(nc_get_att_string(id, variable_id, attribute_name, parts.data()));
    text = parts[0] == nullptr ? "" : parts[0];
    nc_free_string(length, parts.data());
  } else if (const auto values = numbers_of(variable_id, attribute_name); !values.empty()) {
    text = fmt::format("{:.9g}", values[0]);
  }
  return trim(text.substr(0, text.find('\0')));
}

std::string NetcdfFile::attribute(const Variable &variable, const char *attribute_name) const {
  return text_of(variable.id, attribute_name);
}

std::vector<std::string> NetcdfFile::global_attributes() const {
  int count = 0;
  check(nc_inq_natts(id, &count));
  std::vector<std::string> lines;
  for (int i = 0; i < count; ++i) {
    Name text{};
    check(nc_inq_attname(id, NC_GLOBAL, i, text.data()));
    lines.push_back(text.data() + (": " + text_of(NC_GLOBAL, text.data())));
  }
  return lines;
}

std::vector<double> NetcdfFile::numbers(const Variable &variable, std::vector<std::size_t> start,
                                        std::vector<std::size_t> count) const {
  for (std::size_t i = count.size(); i < variable.dimensions.size(); ++i)
    count.push_back(variable.dimensions[i].size);
  start.resize(count.size());
  double size = 1;
  for (const std::size_t length : count)
    size *= double(length);
  std::vector<double> values(checked_size(size, variable));
  if (values.empty())
    return values;
  check(nc_get_vara_double(id, variable.id, start.data(), count.data(), values.data()));

  nc_type type = NC_NAT;
  check(nc_inq_vartype(id, variable.id, &type));
  std::vector<double> fills = numbers_of(variable.id, "missing_value");
  const std::vector<double> stated = numbers_of(variable.id, "_FillValue");
  fills.push_back(stated.empty() ? default_fill(type) : stated[0]);
  const std::vector<double> scale = numbers_of(variable.id, "scale_factor");
  const std::vector<double> offset = numbers_of(variable.id, "add_offset");
  // A valid range is not looked at, because it is often stale.
  for (double &value : values) {
    // The fill may have been written with another precision than the values.
    const auto matches = [&](double fill) {
      return std::abs(value - fill) <= (type == NC_FLOAT ? 1e-7 * std::abs(fill) : 0);
    };
    if (!std::isfinite(value) || std::any_of(fills.begin(), fills.end(), matches))
      value = NAN;
    value = value * (scale.empty() ? 1 : scale[0]) + (offset.empty() ? 0 : offset[0]);
  }
  return values;
}

std::string NetcdfFile::characters(const Variable &variable) const {
  std::string text(checked_size(variable.size(), variable), ' ');
  if (!text.empty())
    check(nc_get_var_text(id, variable.id, text.data()));
  return text;
}

std::vector<std::string> NetcdfFile::strings(const Variable &variable) const {
  std::vector<std::string> all;
  if (variable.is_character) {
    const std::string text = characters(variable);
    const std::size_t length = variable.dimensions.empty() ? 1 : variable.dimensions.back().size;
    for (std::size_t start = 0; start < text.size(); start += length) {
      const std::string_view item = std::string_view(text).substr(start, length);
      all.push_back(trim(item.substr(0, item.find('\0'))));
    }
    return all;
  }
  nc_type type = NC_NAT;
  check(nc_inq_vartype(id, variable.id, &type));
  std::vector<char *> items(checked_size(variable.size(), variable));
  if (type != NC_STRING || items.empty())
    return std::vector<std::string>(items.size());
  check(nc_get_var_string(id, variable.id, items.data()));
  for (const char *item : items)
    all.emplace_back(item == nullptr ? "" : item);
  nc_free_string(items.size(), items.data());
  return all;
}

} // namespace ostrovsky::internal
