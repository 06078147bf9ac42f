#pragma once

#include "model/sponge.h"

#include <optional>
#include <vector>

namespace ostrovsky::internal {

/// What a sponge sends back of small long waves, for which u_t + c u_x = γ v. Near the cutoff
/// frequency 2 √(γc) they hardly move, and below it they reach through the layer.
class SpongeEcho {
public:
  /// The echo has died down after this many intervals.
  static constexpr int length = 256;
  /// In radians of the cutoff frequency.
  static constexpr double phase_per_interval = 0.25;

  /// Lets a response die down: a sudden end would let every frequency through.
  static void taper(std::vector<double> &response);

  /// For the left (0) or right (1) sponge, and the mode with this wavenumber in y. There is none
  /// without a sponge or a cutoff.
  static std::optional<SpongeEcho> of(const Problem &problem, const Sponge &sponge, int side,
                                      double wavenumber);

  /// The returning wave at the sponge's edge is Σ response[n] u(t − n · interval).
  std::vector<double> response() const;

  double interval;
  double reach; ///< √(c/γ), over which the slowest waves fade.
  bool is_upstream;
  double unit_norm; ///< The norm that an echo of unit height has, about.

private:
  /// Of thin layers from the wall inwards, in units of the cutoff frequency.
  std::vector<double> dampings;
  bool stretches = false;
  double thickness = 0; ///< Of each, in units of half the reach.
  double fading = 0;    ///< In units of the cutoff frequency.
  double mismatch = 0;
};

} // namespace ostrovsky::internal
