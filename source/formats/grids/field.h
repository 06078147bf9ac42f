#pragma once

#include "base/remarks.h"
#include "formats/grids/axis.h"
#include "formats/track.h"

#include <functional>

namespace ostrovsky::internal {

/// Whether the file has a field over longitude and latitude, with more than one node. Throws an
/// InputError for a curvilinear grid.
bool is_grid(const NetcdfFile &file);

/// The variables that are such fields, with or without a depth axis.
std::vector<NetcdfFile::Variable> grid_variables(const NetcdfFile &file, bool with_depth);

/// A variable over longitude and latitude, and perhaps depth and time. It reads only the nodes near
/// the places that it is asked for. The file must outlive it.
class GridField {
public:
  /// `time` is a number from 1, "mean", or empty for the first.
  GridField(const NetcdfFile &file, NetcdfFile::Variable variable, const std::string &time);

  /// Bilinear. NaN outside the grid, and where most of the weight is on missing nodes.
  std::vector<double> values_at(const std::vector<Place> &places) const;

  struct Profile {
    std::vector<double> depths, values;
    std::size_t own_levels = 0; ///< Those below are from nodes farther off.
  };
  /// Bilinear as far down as the four nodes around a place have water. Below that it changes with
  /// depth as the nearest wet nodes do. Empty on land.
  std::vector<Profile> profiles_at(const std::vector<Place> &places) const;

  /// Throws an InputError that gives the extent of the grid.
  void require_inside(const Place &place) const;

  /// The longer and the shorter side of a cell, in metres.
  std::pair<double, double> cell_sides(const Place &place) const;

  /// Such as "'thetao' at time 1 of 6".
  std::string description() const;

  const NetcdfFile &file;
  const NetcdfFile::Variable variable;

private:
  struct Position {
    double column, row;
    std::size_t place;
  };
  struct Patch;
  using Visit = std::function<void(const Patch &, const Position &)>;

  void choose_time(const std::string &time);
  void visit_places(const std::vector<Place> &places, long margin, const Visit &visit) const;
  void visit_range(const Position *first, const Position *last, long margin,
                   const Visit &visit) const;
  void read_block(Patch &patch, std::pair<long, long> columns, std::pair<long, long> rows) const;
  Profile profile_in(const Patch &patch, const Position &position) const;

  GridAxis longitude, latitude;
  std::optional<GridAxis> depth;
  std::optional<std::size_t> time_dimension;
  std::size_t first_time = 0, time_count = 1;
};

} // namespace ostrovsky::internal
