#pragma once

#include "formats/netcdf_file.h"

#include <optional>

namespace ostrovsky::internal {

/// One coordinate of a grid, in increasing order whatever its order in the file. A node is a
/// position in that order; around the globe the nodes go on without end.
class GridAxis {
public:
  enum class Kind { longitude, latitude, depth };

  /// The axis of a kind among the dimensions of a variable.
  static std::optional<GridAxis> find(const NetcdfFile &file, const NetcdfFile::Variable &owner,
                                      Kind kind);

  /// Whether a variable says that it is of a kind, in any number of dimensions.
  static bool is_of_kind(const NetcdfFile &file, const NetcdfFile::Variable &variable, Kind kind);

  /// As a node and a fraction. Empty more than half a cell beyond the ends. Around the globe, the
  /// result is that nearest to `near`.
  std::optional<double> locate(double value, double near = 0) const;

  /// Empty beyond the ends.
  std::optional<std::size_t> index_in_file(long node) const;

  long size() const { return static_cast<long>(values.size()); }
  double spacing() const;

  std::vector<double> values; ///< Degrees, or metres downwards.
  std::size_t dimension = 0;  ///< Among those of the variable.

private:
  GridAxis(const NetcdfFile &file, const NetcdfFile::Variable &variable, Kind kind);
  void open_circle();

  Kind kind;
  std::vector<std::size_t> indices;
  bool is_cyclic = false;
};

} // namespace ostrovsky::internal
