#pragma once

#include "base/remarks.h"
#include "casts/names.h"

namespace ostrovsky::internal {

/// A thermistor chain: a row for each time, and a column for each depth.
struct Chain {
  struct Sensor {
    double depth;
    std::size_t column;
    std::string unit;
  };
  std::vector<Sensor> sensors, salinities; ///< From the top.
  bool holds_density = false;              ///< Else the sensors are thermistors.
  bool depths_are_certain = true;          ///< False if they might be serial numbers.
};

/// Empty if the titles do not give three depths or more.
std::optional<Chain> find_chain(const Sheet &sheet);

/// The cast at one time, from 1, or the mean over all for "mean". Empty takes the first.
Sheet cast_of_chain(const Sheet &sheet, const Chain &chain, const std::string &time,
                    Remarks &remarks);

} // namespace ostrovsky::internal
