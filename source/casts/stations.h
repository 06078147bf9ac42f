#pragma once

#include "casts/series.h"

namespace ostrovsky::internal {

/// Leaves in the sheet the rows and facts of one station: `wanted` by name, or else by its number
/// from
/// 1. If that is empty it takes the first, and warns of the others.
void keep_one_station(Sheet &sheet, const Columns &columns, const Series &level,
                      const std::string &wanted, Remarks &remarks);

} // namespace ostrovsky::internal
