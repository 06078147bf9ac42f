#pragma once

#include "base/remarks.h"
#include "casts/columns.h"

namespace ostrovsky::internal {

/// A column in the program's units: metres or decibars downwards, °C on ITS-90, practical salinity,
/// mS/cm, or kg/m³.
struct Series : Candidate {
  std::vector<double> values; ///< NaN where missing. They may be impossible.
  double least = 0, most = 0; ///< What water can have.
  bool unit_is_known = true;  ///< False where the column has none, and one had to be assumed.
  Remarks remarks;

  bool is_possible(std::size_t row) const { return values[row] >= least && values[row] <= most; }
  std::size_t count_possible() const;
};

/// Throws an InputError if the unit is unknown.
Series read_series(const Sheet &sheet, const Candidate &candidate);

} // namespace ostrovsky::internal
