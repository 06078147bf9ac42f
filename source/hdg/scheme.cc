#include "hdg/scheme.h"

#include "model/properties.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

Scheme::Scheme(const Problem &problem, const Stabilization &stabilization)
    : conservative(stabilization.type == StabilizationType::conservative) {
  const Range betas = range_of(problem.equation.beta, problem.domain, "Equation/beta");
  const Range gammas = range_of(problem.equation.gamma, problem.domain, "Equation/gamma");
  beta = betas.extreme();
  rotating = gammas.magnitude() > 0;
  orientation = {beta >= 0, gammas.min < 0};
  if (beta * gammas.extreme() <= 0 || stabilization.type == StabilizationType::automatic)
    return;

  // The energy cannot grow while τ_vq² ≤ β/γ and τ_qv² ≤ γ/β everywhere.
  const auto least = [](const Range &range) {
    return std::min(std::abs(range.min), std::abs(range.max));
  };
  const double vq_limit = std::sqrt(least(betas) / gammas.magnitude());
  const double qv_limit = std::sqrt(least(gammas) / betas.magnitude());
  tau_vq = conservative ? vq_limit : stabilization.tau_vq.value_or(0.9 * vq_limit);
  tau_qv = conservative ? qv_limit : stabilization.tau_qv.value_or(0.9 * qv_limit);
  const auto check = [&](const char *name, double value, double limit) {
    if (std::abs(value) > limit * (1 + 1e-12))
      warnings.push_back(fmt::format("Stabilization/{} = {:g} breaks the stability condition |{}| "
                                     "<= {:g}; the energy may grow.",
                                     name, value, name, limit));
  };
  check("tau_vq", tau_vq, vq_limit);
  check("tau_qv", tau_qv, qv_limit);
}

} // namespace ostrovsky::internal
