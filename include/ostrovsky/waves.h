#pragma once

/// \file
/// Travelling waves to start from. Set the problem's equation and domain first:
///
///     start_from(solitary_wave(problem, -0.75, 40), problem);
///
/// Each wave takes the coefficients at its position, and throws an InputError if it does not exist.

#include <ostrovsky/problem.h>

namespace ostrovsky {

/// A wave that keeps its shape.
struct Wave {
  SpaceTimeFunction shape; ///< u(x, t)
  double speed = 0;        ///< Includes the advection speed c.
  bool exact = false;      ///< Whether `shape` solves the problem that it was made for.
};

/// The Ostrovsky solitary wave, by Petviashvili's iteration. It exists for βγ > 0 and
/// sign(β) (speed − c) < 2 √(βγ).
Wave solitary_wave(const Problem &problem, double speed, double position);

/// The solitary wave whose value at its centre is `amplitude`.
Wave solitary_wave_of_amplitude(const Problem &problem, double amplitude, double position);

/// The KdV or Gardner soliton of a signed amplitude; exact for γ = 0.
Wave soliton(const Problem &problem, double amplitude, double position);

/// The soliton of a given speed. Where both polarities exist, the one with the sign of −α/β.
Wave soliton_of_speed(const Problem &problem, double speed, double position);

/// The corner wave of the Ostrovsky–Hunter equation, one period to the domain; exact for β = 0.
Wave peakon(const Problem &problem, double position);

/// Makes the wave the initial condition and, where it is exact, the exact solution.
void start_from(const Wave &wave, Problem &problem);

} // namespace ostrovsky
