#pragma once

#include "ocean/vertical_mode.h"
#include <ostrovsky/problem.h>
#include <ostrovsky/solution.h>

namespace ostrovsky::internal {

struct Transect {
  Coefficient depth;
  double latitude;
  int mode;
  bool cubic_term;
};

/// Sets c, α, α₁, β and γ from the column cut off at the local depth, and adds the shoaling term
/// σ = c Q′/(2Q) to the damping.
void fill_equation(const Stratification &column, const Transect &transect, Problem &problem);

/// A warning if the wave is too large a part of the depth for a weakly nonlinear model.
std::optional<std::string> check_amplitude(const Solution &solution, const SpaceFunction &depth);

} // namespace ostrovsky::internal
