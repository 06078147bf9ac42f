#pragma once

#include "model/scales.h"

#include <ostrovsky/settings.h>

namespace ostrovsky::internal {

/// Where refinement must end. Smooth waves stay well above it; a jump or a shock would go on for
/// ever.
class FinestCell {
public:
  /// All must outlive it.
  FinestCell(const Problem &problem, const Settings &settings, const Scales &scales);

  /// For waves between these values of u.
  double for_waves(double least, double most) const;
  /// The cell that the solitons will need, if a small mesh of such cells covers the domain. That is
  /// cheaper than a new mesh for each stage of the steepening.
  std::optional<double> for_solitons_to_come(double least, double most, double wave) const;
  /// Below this, round-off would be the larger error.
  double for_round_off() const;

  /// Whether waves break into shocks, which a viscosity on the finest cells then holds.
  bool has_shocks() const { return shocks; }
  /// The width δ of tanh(x/δ) that makes shocks accurate enough, or that can be afforded. `wave` is
  /// the norm, and `variation` the total variation.
  double shock_width(double least, double most, double wave, double variation) const;
  double cell_for_shock(double width) const;

private:
  const Problem &problem;
  const Settings &settings;
  const Scales &scales;
  double least_beta;
  bool shocks;
};

} // namespace ostrovsky::internal
