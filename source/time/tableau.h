#pragma once

#include <ostrovsky/settings.h>

#include <complex>
#include <vector>

namespace ostrovsky::internal {

/// An implicit Runge–Kutta method (A, b, c). The s stages U of a step of  M u_t + L u = N  solve
///
///     (A⁻¹/Δt) M (U − u) + L U = N(U).
///
/// With A⁻¹ = T Λ T⁻¹ and U = T Ũ, the left side falls apart into one problem (λ/Δt) M + L for each
/// eigenvalue λ. We call λ/Δt a shift, and its part of Ũ the shift's solution. Of a conjugate pair
/// only one is solved. T is scaled so that equal stages give equal solutions.
struct Tableau {
  explicit Tableau(const TimeSettings &settings);

  int stages() const { return static_cast<int>(nodes.size()); }
  int shifts() const { return static_cast<int>(eigenvalues.size()); }

  /// For a wave of which one pass of `low_pass` keeps this part: the steps after which its phase is
  /// lost, so that its error grows no further.
  double steps_to_lose_phase(double kept) const;

  int order;
  double error_constant; ///< A step errs by this times (ω Δt)^(order + 1) on a wave of frequency ω.
  std::vector<double> nodes;                     ///< c
  std::vector<double> weights;                   ///< b
  std::vector<double> update;                    ///< u⁺ from (u, U₁ … U_s), by bᵀA⁻¹.
  std::vector<std::complex<double>> eigenvalues; ///< Of A⁻¹.
  std::vector<double> to_shifts;                 ///< 2·shifts × stages, by rows.
  std::vector<double> to_stages;                 ///< stages × 2·shifts, by rows.
  /// Combines the stages of a linear step into the start value divided by the denominator of the
  /// stability function: a low-pass filter that cuts off where the method loses its accuracy.
  std::vector<double> low_pass;
};

} // namespace ostrovsky::internal
