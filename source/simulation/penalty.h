#pragma once

#include "base/archive.h"
#include "model/scales.h"
#include <ostrovsky/diagnostics.h>
#include <ostrovsky/settings.h>

#include <optional>

namespace ostrovsky::internal {

/// τ_pu + τ_f, a speed. The scheme sees the two only through their sum.
class Penalty {
public:
  /// `wavenumber` is typical of the initial state or the forcing.
  Penalty(const Stabilization &stabilization, const Scales &scales, double wavenumber,
          double slowest_speed);

  double value() const { return tau; }
  /// Raises an automatic value when the wave has outgrown it. For a constant one, returns a
  /// warning.
  std::optional<std::string> follow(const Diagnostics &state, double time);

  void transfer(Archive &archive);

private:
  StabilizationType type;
  const Scales &scales;
  double linear_speed, slowest_speed;
  double tau = 0;
};

} // namespace ostrovsky::internal
