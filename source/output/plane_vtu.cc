#include "output/plane_vtu.h"

#include <boost/endian/conversion.hpp>
#include <deal.II/base/utilities.h>
#include <fmt/format.h>

#include <cstring>

namespace ostrovsky::internal {
namespace {

/// In VTK's inline binary form: the number of bytes, then the bytes.
template <typename Number>
std::string data_array(const char *attributes, const std::vector<Number> &values) {
  const std::uint64_t size = values.size() * sizeof(Number);
  std::vector<unsigned char> bytes(sizeof size + size);
  std::memcpy(bytes.data(), &size, sizeof size);
  if (size > 0)
    std::memcpy(&bytes[sizeof size], values.data(), size);
  return fmt::format("<DataArray {} format=\"binary\">{}</DataArray>\n", attributes,
                     dealii::Utilities::encode_base64(bytes));
}

} // namespace

std::string plane_as_vtu(const std::vector<double> &x, const std::vector<double> &y,
                         const std::vector<double> &u) {
  std::vector<float> points;
  for (const double line : y)
    for (const double place : x)
      points.insert(points.end(), {float(place), float(line), 0});
  std::vector<std::int32_t> corners;
  std::vector<std::int32_t> offsets;
  const auto row = static_cast<std::int32_t>(x.size());
  for (std::int32_t first = 0; std::size_t(first) + row + 1 < u.size(); ++first)
    if ((first + 1) % row != 0) {
      corners.insert(corners.end(), {first, first + 1, first + row + 1, first + row});
      offsets.push_back(static_cast<std::int32_t>(corners.size()));
    }
  constexpr std::uint8_t quadrilateral = 9;
  constexpr bool is_little = boost::endian::order::native == boost::endian::order::little;
  return fmt::format(
      "<?xml version=\"1.0\"?>\n"
      "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}Endian\" "
      "header_type=\"UInt64\">\n"
      "<UnstructuredGrid><Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n"
      "<Points>{}</Points>\n<Cells>{}{}{}</Cells>\n<PointData Scalars=\"u\">{}</PointData>\n"
      "</Piece></UnstructuredGrid></VTKFile>\n",
      is_little ? "Little" : "Big", u.size(), offsets.size(),
      data_array(R"(type="Float32" Name="Points" NumberOfComponents="3")", points),
      data_array(R"(type="Int32" Name="connectivity")", corners),
      data_array(R"(type="Int32" Name="offsets")", offsets),
      data_array(R"(type="UInt8" Name="types")", std::vector(offsets.size(), quadrilateral)),
      data_array(R"(type="Float32" Name="u")", std::vector<float>(u.begin(), u.end())));
}

} // namespace ostrovsky::internal
