#pragma once

#include <ostrovsky/problem.h>

#include <array>

namespace ostrovsky::internal {

/// A coefficient that may vary in x, and the names that it goes by.
struct Term {
  Coefficient Equation::*member;
  const char *name; ///< In tables and in solution.nc.
  const char *key;  ///< In parameter files.
  const char *description;
  const char *si_unit;
  bool from_vertical_mode;
};

constexpr std::array<Term, 8> terms{{
    {&Equation::advection_speed, "speed", "Equation/Advection speed", "linear long-wave speed",
     "m s-1", true},
    {&Equation::alpha, "alpha", "Equation/alpha", "quadratic coefficient", "s-1", true},
    {&Equation::cubic, "cubic", "Equation/Cubic coefficient", "cubic coefficient", "m-1 s-1", true},
    {&Equation::beta, "beta", "Equation/beta", "dispersion coefficient", "m3 s-1", true},
    {&Equation::gamma, "gamma", "Equation/gamma", "rotation coefficient", "m-1 s-1", true},
    {&Equation::damping, "damping", "Equation/Damping", "linear damping, with shoaling", "s-1",
     false},
    {&Equation::drag, "drag", "Equation/Drag", "quadratic drag", "m-1 s-1", false},
    {&Equation::delta, "delta", "Equation/delta", "transverse coefficient", "m s-1", true},
}};

/// δ has a meaning in two dimensions only.
inline bool applies(const Term &term, const Problem &problem) {
  return term.member != &Equation::delta || problem.transverse.exists();
}

} // namespace ostrovsky::internal
