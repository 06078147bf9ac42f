#pragma once

#include "space/nodes.h"

#include <array>
#include <complex>

namespace ostrovsky::internal {

/// A cell meets its neighbours through four ports. Each takes in a trace and gives out a term of a
/// global equation:
///
///     port       takes in                   gives out
///     left, right  û at that end            (f̂ − p̂) n at that end
///     slope        q̂ at one end             q̂ at the other end
///     integral     v̂ at one end             v̂ at the other end
namespace port {
constexpr int left = 0, right = 1, slope = 2, integral = 3, count = 4;
} // namespace port

/// The ends at which cells take in q̂ and v̂, as the signs of β and γ select.
struct Orientation {
  bool slope_from_left;
  bool integral_from_left;

  bool takes_in_at_left(int p) const {
    return p == port::left || (p == port::slope && slope_from_left) ||
           (p == port::integral && integral_from_left);
  }
  bool gives_out_at_left(int p) const {
    return p <= port::right ? p == port::left : !takes_in_at_left(p);
  }
  /// Which of a node's traces the port carries.
  static int component(int p) { return p <= port::right ? 0 : p - 1; }
};

/// What a condensed cell, or a run of them, gives out for unit traces taken in: [out][in]. The
/// entries of a fine mesh nearly cancel when cells are joined, hence the extended precision.
using PortMatrix = std::array<std::array<std::complex<long double>, port::count>, port::count>;
using PortValues = std::array<std::complex<double>, port::count>;

} // namespace ostrovsky::internal
