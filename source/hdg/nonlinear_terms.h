#pragma once

#include "hdg/cell_coefficients.h"

namespace ostrovsky::internal {

/// Holds what the kernels need to evaluate N, the terms of the scheme that are nonlinear in u.
class NonlinearTerms {
public:
  NonlinearTerms(const Space &space, const Equation &equation, const CellCoefficients &coefficients,
                 bool conservative);
  NonlinearTerms(const NonlinearTerms &) = delete;
  NonlinearTerms &operator=(const NonlinearTerms &) = delete;

  const kernels::Nonlinearity &view() const { return data; }

  /// The derivative of N by (u, û) at `u`, as [batch][column][row]. Differences of the kernel serve
  /// every flux, and their error only slows the iteration: the iterations subtract this same
  /// matrix. In two dimensions it is that of the mean over y, which keeps the modes apart.
  Field jacobian(const Field &u) const;

  /// In two dimensions: N of a stage for each mode, as [mode][batch][shapes + 2]. It has no
  /// derivative in y, so it is taken on the lines. The result lasts until the next call for that
  /// stage.
  const double *of_modes(const Field &u, int stage) const;

private:
  const Space &space;
  const Flux extra_flux;
  Field pointwise;
  kernels::Nonlinearity data{};
  mutable std::array<Field, limits::stages> by_stage;
  mutable Field on_lines;
};

} // namespace ostrovsky::internal
