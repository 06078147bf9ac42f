#pragma once

#include "hdg/traces/ports.h"
#include <ostrovsky/problem.h>
#include <ostrovsky/settings.h>

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// The choices in the numerical traces that hold for a whole run.
struct Scheme {
  Scheme(const Problem &problem, const Stabilization &stabilization);

  double beta; ///< β̄, the extreme of β(x).
  bool rotating;
  Orientation orientation;
  bool conservative;
  double tau_vq = 0, tau_qv = 0;
  /// The stability conditions on τ_vq and τ_qv that the settings break.
  std::vector<std::string> warnings;
};

} // namespace ostrovsky::internal
