#pragma once

#include <ostrovsky/problem.h>

#include <vector>

namespace ostrovsky::internal {

/// In y the solution is a sum of modes: 1, cos, sin, cos, sin, … or, between walls, cosines. There
/// are as many as lines. A mode of the wavenumber l obeys the equation of one dimension with
/// γ + δ l² for γ, and only the nonlinear terms join them.

/// One in one dimension.
int count_lines(const Transverse &transverse);
/// Empty in one dimension.
std::vector<double> lines_of(const Transverse &transverse);

/// How many times the least wavenumber a mode has.
int harmonic_of(const Transverse &transverse, int mode);
double wavenumber_of(const Transverse &transverse, int mode);

/// γ + δ l²
Coefficient rotation_for(const Equation &equation, double wavenumber);
/// Its sign, for each mode. Throws an InputError if that changes with x.
std::vector<int> rotation_signs(const Problem &problem);

/// Whether any of the data do.
bool varies_in_y(const Transverse &transverse);

/// Throws an InputError that names the first thing wrong.
void check_transverse(const Problem &problem);

} // namespace ostrovsky::internal
