#pragma once

#include <ostrovsky/settings.h>

#include <complex>
#include <vector>

namespace ostrovsky::internal {

/// An implicit Runge–Kutta method with A⁻¹ = T Λ T⁻¹ diagonalised. The stages U = T Ũ decouple into
/// modes Ũ, of which one from each conjugate pair is kept, as a real and an imaginary part. T is
/// scaled so that equal stages give equal modes.
struct Tableau {
  explicit Tableau(const TimeSettings &settings);

  int stages() const { return static_cast<int>(nodes.size()); }
  int modes() const { return static_cast<int>(eigenvalues.size()); }

  int order;
  std::vector<double> nodes;                     ///< c
  std::vector<double> weights;                   ///< b
  std::vector<double> update;                    ///< u⁺ from (u, U₁ … U_s), by bᵀA⁻¹.
  std::vector<std::complex<double>> eigenvalues; ///< Of A⁻¹.
  std::vector<double> to_modes;                  ///< 2·modes × stages, by rows.
  std::vector<double> to_stages;                 ///< stages × 2·modes, by rows.
  /// Combines the stages of a linear step into the start value divided by the denominator of the
  /// stability function: a low-pass filter that cuts off where the method loses its accuracy.
  std::vector<double> low_pass;
};

} // namespace ostrovsky::internal
