#pragma once

#include <cmath>

namespace ostrovsky::internal {

constexpr double pi = 3.14159265358979323846;

inline int sign(double value) {
  return static_cast<int>(value > 0) - static_cast<int>(value < 0);
}

inline double square(double value) {
  return value * value;
}

/// The i-th of `count` points in (0, 1), irregular enough that no periodic signal hides between
/// them.
inline double irregular_fraction(int i, int count) {
  constexpr double golden_ratio = 1.618033988749895;
  return (i + 0.25 + 0.5 * std::fmod(golden_ratio * i, 1.0)) / count;
}

/// How many equal parts of at most `part` make up `whole`, forgiving round-off in the quotient.
inline double parts_needed(double whole, double part) {
  return std::fmax(1.0, std::ceil(whole / part * (1 - 1e-10)));
}

} // namespace ostrovsky::internal
