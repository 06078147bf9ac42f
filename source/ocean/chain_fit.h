#pragma once

#include "ocean/mode_shape.h"

#include <functional>
#include <vector>

namespace ostrovsky::internal {

/// Readings of something that the water carries with it, such as its temperature.
struct ChainRecord {
  std::vector<double> depths;                ///< Of the sensors, increasing.
  std::vector<std::vector<double>> readings; ///< For each sensor, in time; NaN where missing.
};

struct ChainFit {
  std::vector<double> amplitudes; ///< NaN where too few sensors have a reading.
  double explained = 0;           ///< The part of the variance about each sensor's mean.
  bool rests_on_cast = false;     ///< Else the chain's own mean is the state of rest.
  std::size_t beyond_range = 0;   ///< Times at which the wave is too large for the mode.
};

/// Finds for each time the amplitude that, by least squares, brings the right water to the
/// sensors. The water at rest has one of the cast's `profiles` against depth, up to a factor and
/// an offset, so that units and calibration do not matter. If none fits, it has the profile that
/// gives the amplitude a zero mean.
ChainFit fit_chain(const ChainRecord &record, const ModeShape &shape,
                   const std::vector<std::function<double(double)>> &profiles);

} // namespace ostrovsky::internal
