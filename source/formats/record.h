#pragma once

#include "formats/curve.h"

namespace ostrovsky::internal {

struct RecordOptions {
  std::string column; ///< The header or number of the values; empty to find them.
  bool in_si_units = false;
  std::optional<double> rest_depth; ///< Of an isotherm whose depth is recorded.
};

/// u against time, from a mooring record.
Curve read_record(const Table &table, const RecordOptions &options, Remarks &remarks);

} // namespace ostrovsky::internal
