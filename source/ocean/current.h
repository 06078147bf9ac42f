#pragma once

#include <functional>
#include <vector>

namespace ostrovsky::internal {

/// The background current of one water column in m/s, positive in the direction of x.
struct Current {
  explicit operator bool() const { return static_cast<bool>(function); }
  double at(double depth) const { return function ? function(depth) : 0; }

  std::function<double(double depth)> function; ///< Empty for still water.
  std::vector<double> corners;                  ///< The depths of a table.
};

/// Linear between increasing depths, and constant beyond them.
Current tabulated_current(std::vector<double> depths, std::vector<double> speeds);

} // namespace ostrovsky::internal
