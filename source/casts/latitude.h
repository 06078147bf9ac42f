#pragma once

#include "base/remarks.h"
#include "casts/columns.h"

namespace ostrovsky::internal {

/// From "-36.22", "36.22 S", "S36 13.2", "36°13'12\"S" or "3613.2S". It may be out of range.
std::optional<double> parse_degrees(const std::string &text);

/// Of a sheet with one station, from a column or else from its facts. Never from a fill value.
std::optional<double> find_latitude(const Sheet &sheet, const Columns &columns, Remarks &remarks);

} // namespace ostrovsky::internal
