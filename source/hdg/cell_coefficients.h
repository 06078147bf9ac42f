#pragma once

#include "model/sponge.h"
#include "space/cell_cache.h"
#include "space/space.h"

namespace ostrovsky::internal {

/// The equation at one point, multiplied by w = β̄/β(x) to make the dispersion constant.
struct PointCoefficients {
  double weight, speed, alpha, cubic, gamma, damping, drag, viscosity;
  double stretching, fading; ///< Not weighted.
  double sponge_source;      ///< w s u₀, with which a sponge relaxes u to u₀ and not to zero.
};

/// The coefficients on this rank's cells: at the quadrature points, then at the left and right end.
class CellCoefficients {
public:
  using Cache = CellCache<std::vector<PointCoefficients>>;

  /// `cache` may be null.
  CellCoefficients(const Space &space, const Equation &equation, double reference_beta,
                   const Sponge &sponge, Cache *cache = nullptr);

  const PointCoefficients &at(int cell, int point) const {
    return (*samples[alike ? 0 : cell])[point];
  }
  const PointCoefficients &at_end(int cell, int side) const {
    return at(cell, quadrature.size() + side);
  }
  bool is_stretched(int cell) const;
  /// Whether this side of a cell is an end of the domain that a shock's viscosity must not feel.
  bool is_insulated(int cell, int side) const { return insulated[side] == cell; }
  /// Cells of one kind have the same matrices.
  const CellKind &kind_of(int cell) const { return kinds[cell]; }

  /// Integrates the flux exactly where its coefficients are constant.
  const QuadratureTable quadrature;
  /// All cells have the same size and coefficients.
  const bool alike;

private:
  std::vector<Cache::Shared> samples;
  std::vector<CellKind> kinds;
  std::array<int, 2> insulated{-1, -1};
};

} // namespace ostrovsky::internal
