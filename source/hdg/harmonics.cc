#include "hdg/harmonics.h"

#include "base/numbers.h"
#include "model/transverse.h"

namespace ostrovsky::internal {

Harmonics::Harmonics(const Problem &problem, const Stabilization &stabilization,
                     const std::vector<int> &signs, const Sponge &sponge) {
  for (int mode = 0; mode < int(signs.size()); ++mode)
    if (mode > 0 &&
        harmonic_of(problem.transverse, mode) == harmonic_of(problem.transverse, mode - 1))
      ++all.back().modes;
    else
      all.push_back({mode, 1, wavenumber_of(problem.transverse, mode), 0, 0, 0});
  assembled.push_back({problem.equation, Scheme(problem, stabilization), sponge, {}});
  if (all.size() == 1)
    return;

  Problem changed = problem;
  const auto sponge_of = [&](const Harmonic &harmonic) {
    changed.equation.gamma =
        signs[harmonic.first_mode] == 0 ? 0.0 : rotation_for(problem.equation, harmonic.wavenumber);
    return sponge.for_problem(changed);
  };
  // τ_vq and τ_qv would not be linear in γ. The scheme is stable without them.
  const auto assemble = [&](const Harmonic &harmonic) {
    const Sponge own = sponge_of(harmonic);
    assembled.push_back({changed.equation, Scheme(changed, Stabilization()), own, {}});
    return assembled.size() - 1;
  };
  for (std::size_t first = 1, last = 1; first < all.size(); first = ++last) {
    while (last + 1 < all.size() &&
           signs[all[last + 1].first_mode] == signs[all[first].first_mode] &&
           sponge_of(all[last + 1]) == sponge_of(all[first]))
      ++last;
    const std::size_t low = assemble(all[first]);
    const std::size_t high = last > first ? assemble(all[last]) : low;
    for (std::size_t i = first; i <= last; ++i) {
      all[i].low = low;
      all[i].high = high;
      if (i > first)
        all[i].part = (square(all[i].wavenumber) - square(all[first].wavenumber)) /
                      (square(all[last].wavenumber) - square(all[first].wavenumber));
    }
  }
}

} // namespace ostrovsky::internal
