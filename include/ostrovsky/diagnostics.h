#pragma once

/// \file
/// Measures of a solution.

namespace ostrovsky {

/// Measures of the solution at one time. In two dimensions the integrals are over x and y, the
/// Hamiltonian also has δ v_y²/2, and the extremes are those on the lines.
struct Diagnostics {
  double mass = 0;   ///< ∫u
  double energy = 0; ///< ½ ∫u²
  /// ∫ c u²/2 + α u³/6 + α₁ u⁴/12 + β u_x²/2 + γ v²/2; an extra flux has no part in it.
  double hamiltonian = 0;
  double min = 0; ///< The least u.
  double max = 0; ///< The greatest u.
  /// What the cells cannot hold at this moment, estimated from their highest coefficients. It is
  /// relative to the largest norm of the wave so far, without its mean.
  double resolution = 0;
};

} // namespace ostrovsky
