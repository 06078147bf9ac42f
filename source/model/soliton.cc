#include <ostrovsky/waves.h>

#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"
#include "model/travelling_wave.h"

namespace ostrovsky {
namespace {

using namespace internal;

void require_soliton_terms(const LocalCoefficients &local) {
  require(local.beta != 0 && (local.alpha != 0 || local.cubic != 0),
          "A soliton needs a non-zero beta, and a non-zero alpha or cubic coefficient.");
}

std::string admissible_amplitudes(const LocalCoefficients &local) {
  const bool positive = local.alpha * local.beta < 0;
  const char *polarity = positive ? "positive" : "negative";
  if (local.cubic == 0)
    return fmt::format("it must be {}", polarity);
  const double limit = -local.alpha / local.cubic;
  if (local.cubic * local.beta > 0)
    return local.alpha == 0 ? "with alpha = 0, beta and the cubic coefficient must differ in sign"
                            : fmt::format("it must lie strictly between 0 and {:g}", limit);
  return fmt::format("it must be {}, or {} {:g}", polarity, positive ? "below" : "above",
                     2 * limit);
}

/// Whether the wave's tails stay clear of the boundary data, which it is given no part in.
bool stays_clear(const SpaceFunction &profile, const Domain &domain) {
  return domain.periodic() && std::abs(profile(domain.length() / 2) / profile(0)) < 1e-6;
}

} // namespace

Wave soliton(const Problem &problem, double amplitude, double position) {
  const LocalCoefficients local(problem, position);
  require_soliton_terms(local);
  const double excess_speed = (local.alpha / 3 + local.cubic * amplitude / 6) * amplitude;
  const double flatness = local.alpha + local.cubic * amplitude;
  require(excess_speed * local.beta < 0 && flatness * excess_speed * amplitude > 0,
          "These coefficients have no soliton of amplitude {:g}: {}.", amplitude,
          admissible_amplitudes(local));

  const auto profile = [=, wavenumber = std::sqrt(-excess_speed / local.beta)](double x) {
    return 6 * excess_speed / (local.alpha + flatness * std::cosh(wavenumber * x));
  };
  Wave wave = travelling_wave(profile, problem.domain, position, local.speed + excess_speed);
  wave.exact = is_free(problem) && local.gamma == 0 && stays_clear(profile, problem.domain);
  return wave;
}

Wave soliton_of_speed(const Problem &problem, double speed, double position) {
  const LocalCoefficients local(problem, position);
  require_soliton_terms(local);
  const double excess_speed = speed - local.speed;
  require(excess_speed * local.beta < 0, "A soliton's speed must be {} {:g}, not {:g}.",
          local.beta < 0 ? "above" : "below", local.speed, speed);
  const double discriminant = square(local.alpha) + 6 * local.cubic * excess_speed;
  if (discriminant <= 0)
    fail("A soliton's speed must lie strictly between {:g} and {:g}, not {:g}.", local.speed,
         local.speed - square(local.alpha) / (6 * local.cubic), speed);
  const double root =
      std::copysign(std::sqrt(discriminant), local.alpha != 0 ? local.alpha : excess_speed);
  return soliton(problem, 6 * excess_speed / (local.alpha + root), position);
}

} // namespace ostrovsky
