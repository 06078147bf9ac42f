#include "ocean/current.h"

#include "base/interpolant.h"

namespace ostrovsky::internal {

Current tabulated_current(std::vector<double> depths, std::vector<double> speeds) {
  return {[depths, speeds = std::move(speeds)](double depth) {
            return linear_at(depths, speeds, depth);
          },
          std::move(depths)};
}

} // namespace ostrovsky::internal
