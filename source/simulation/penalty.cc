#include "simulation/penalty.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// The penalty in units of the nonlinear speed. Without dispersion a little over the upwind value
/// gives the least error; with it, several times as much.
constexpr double factor_without_dispersion = 1.5;
constexpr double factor_with_dispersion = 4;

} // namespace

Penalty::Penalty(const Stabilization &stabilization, const Scales &scales, double wavenumber,
                 double slowest_speed)
    : type(stabilization.type), scales(scales),
      linear_speed(scales.advection_speed + 2 * scales.dispersive_speed(wavenumber)),
      slowest_speed(slowest_speed) {
  if (type == StabilizationType::constant)
    tau = stabilization.tau_pu + stabilization.tau_f;
}

std::optional<std::string> Penalty::follow(const Diagnostics &state, double time) {
  if (type == StabilizationType::automatic) {
    const double speed = scales.nonlinear_speed(std::min(state.min, -scales.forced_amplitude),
                                                std::max(state.max, scales.forced_amplitude));
    const double wanted =
        linear_speed +
        (scales.beta == 0 ? factor_without_dispersion : factor_with_dispersion) * speed;
    if (tau <= wanted / 2) // Each change costs a factorisation, and half is still stable.
      tau = std::max(wanted, slowest_speed);
  }
  if (type == StabilizationType::constant) {
    const double needed =
        (scales.advection_speed + scales.nonlinear_speed(state.min, state.max)) / 2;
    if (tau < needed)
      return fmt::format("At t = {:g}, tau_pu + tau_f = {:g} breaks the stability condition "
                         "tau_pu + tau_f >= max|f'|/2 = {:.4g}; the energy may grow.",
                         time, tau, needed);
  }
  return std::nullopt;
}

void Penalty::transfer(Archive &archive) {
  archive.number("penalty/linear speed", linear_speed);
  archive.number("penalty/value", tau);
}

} // namespace ostrovsky::internal
