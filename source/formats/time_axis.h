#pragma once

#include "base/remarks.h"
#include "formats/table.h"

namespace ostrovsky::internal {

/// The time of each row of a record.
struct TimeAxis {
  std::vector<double> times;
  std::vector<std::size_t> columns;    ///< That it was made from.
  std::optional<double> first_instant; ///< Of t = 0 in seconds since 1970, if the rows are dated.
};

/// Dates count seconds from the first. With `in_seconds` so do days of the year and the like, and
/// other times are converted. `value_column` is known to be no time.
TimeAxis read_time_axis(const Table &table, std::optional<std::size_t> value_column,
                        bool in_seconds, Remarks &remarks);

} // namespace ostrovsky::internal
