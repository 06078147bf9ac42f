#pragma once

#include "casts/cleaning.h"
#include "ocean/transect.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {

/// The stratification along the transect, from a cast, a section or a grid.
struct Waters {
  std::vector<Transect::Station> stations;
  std::vector<RawCast> casts;        ///< Of the stations; none for a grid.
  std::string key;                   ///< The parameter that they came from.
  std::vector<double> own_bottoms{}; ///< Of a grid: how deep the nodes around each station are wet.
};
Waters read_waters(Reading &reading);

/// Lets a grid's columns reach the sea bed, and warns if the result hangs on how.
void reach_the_bed(const Waters &waters, Transect &transect, Reading &reading);

/// Smoothed, if that is asked for or it is from a grid.
Coefficient read_bottom(Reading &reading, const Waters &waters);

/// Needs the transect's depth.
void read_current(Reading &reading, Transect &transect);

/// Throws an InputError for the parameter if there is none.
const Track &track_for(const std::string &key, const Reading &reading);

} // namespace ostrovsky::internal
