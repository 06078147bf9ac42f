#pragma once

#include "casts/series.h"

namespace ostrovsky::internal {

/// The vertical coordinate. A depth that hardly changes is the sounding, and is passed over.
Series choose_level(const Sheet &sheet, const Columns &columns);

/// What the stratification is made from: a density, or a temperature with or without a salinity.
struct Water {
  std::optional<Series> density, temperature, salinity;
};

/// Makes salinity from conductivity where it must. `level` may lose the pressure of the atmosphere.
/// Throws an InputError where the sheet shows that there is salt, but not how much, unless
/// `salinity_is_given`.
Water choose_water(const Sheet &sheet, const Columns &columns, Series &level,
                   bool salinity_is_given);

} // namespace ostrovsky::internal
