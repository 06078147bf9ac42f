#pragma once

#include "base/remarks.h"
#include "base/statistics.h"
#include "base/warn.h"
#include "ocean/transect.h"

#include <ostrovsky/solution.h>

namespace ostrovsky::internal {

/// What a transect makes of the equation, and what the equation's u makes of the water.
class OceanModel {
public:
  /// Sets c, α, α₁, β, γ and δ of the problem, and adds the shoaling term σ = c Q′/(2Q) and that of
  /// spreading to its damping.
  OceanModel(Transect given, Problem &problem, Remarks &remarks);

  struct Edges {
    Streamline surface, bed;
  };
  Edges edges_at(double x) const;

  /// Warns if the wave is too large for a weakly nonlinear model.
  void check_amplitude(const Solution &solution, const Warn &warn) const;

  const Transect transect;

private:
  struct Edge {
    Coefficient background, phi_slope, correction_slope;
  };

  Coefficient speed, alpha, cubic, least_amplitude, greatest_amplitude;
  Edge surface, bed;
};

/// Of u at each x, over the lines in y.
std::vector<Extent> extents_across(const Solution &solution, const std::vector<double> &points);

/// Some points in each cell, evenly.
std::vector<double> points_in_cells(const Solution &solution, int per_cell);

} // namespace ostrovsky::internal
