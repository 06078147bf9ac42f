#pragma once

#include "model/sponge_echo.h"
#include "simulation/on_mesh.h"
#include "simulation/running_filter.h"

namespace ostrovsky::internal {

/// Under rotation, the nonlinear terms of waves that have gone on raise the sea behind them. The
/// sponge downstream takes that away; this estimates by how much. See doc/accuracy.md.
class SteepWaveWatch {
public:
  SteepWaveWatch(const Problem &problem, const Sponge &sponge);

  /// After each step. `slope` is ‖u_x‖.
  void observe(const OnMesh &mesh, const Diagnostics &measured, double slope);
  /// `wave` is the norm that errors count against.
  std::optional<std::string> warning(double wave) const;

  void transfer(Archive &archive);

private:
  /// Of one term of the equation, at the edge.
  struct Effect {
    RunningFilter rise;
    RunningFilter rise_on_the_way; ///< Its integral over time, for a wave that has just arrived.
  };

  /// At the edge, without its linear part.
  double nonlinear_flux(double u) const;
  /// A typical |f″(u)| on the flanks of waves between these values.
  double nonlinearity(double min, double max) const;

  const Equation &equation;
  const double open_length;
  /// Of the sponge downstream.
  int side = 0;
  double edge = 0, width = 0, reach = 0, unit_norm = 0, alpha = 0, cubic = 0, drag = 0;
  std::vector<Effect> effects; ///< Of the flux and of the drag. Empty if the waves are linear.
  double followed_until = 0;
  double largest_rise = 0;
  double largest_shift = 0; ///< The norm of the error that it makes.
};

} // namespace ostrovsky::internal
