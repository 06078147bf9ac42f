#pragma once

#include "model/sponge.h"
#include "space/space.h"

namespace ostrovsky::internal {

/// The equation at one point, multiplied by w = β̄/β(x) to make the dispersion constant.
struct PointCoefficients {
  double weight, speed, alpha, cubic, gamma, damping, drag, viscosity;
  double stretching;    ///< Not weighted.
  double sponge_source; ///< w s u₀, with which a sponge relaxes u to u₀ and not to zero.
};

/// The coefficients on this rank's cells: at the quadrature points, then at the left and right end.
class CellCoefficients {
public:
  CellCoefficients(const Space &space, const Equation &equation, double reference_beta,
                   const Sponge &sponge);

  const PointCoefficients &at(int cell, int point) const {
    return samples[std::size_t(alike ? 0 : cell) * (quadrature.size() + 2) + point];
  }
  const PointCoefficients &at_end(int cell, int side) const {
    return at(cell, quadrature.size() + side);
  }
  bool is_stretched(int cell) const;

  /// Integrates the flux exactly where its coefficients are constant.
  const QuadratureTable quadrature;
  /// All cells have the same size and coefficients.
  const bool alike;

private:
  std::vector<PointCoefficients> samples;
};

} // namespace ostrovsky::internal
