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

/// How many equal parts of at most `part` make up `whole`, forgiving round-off in the quotient.
inline double parts_needed(double whole, double part) {
  return std::fmax(1.0, std::ceil(whole / part * (1 - 1e-10)));
}

} // namespace ostrovsky::internal
