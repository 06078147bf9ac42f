#pragma once

/// The relative errors at which a run speaks. The property test in tests/program checks them.
namespace ostrovsky::internal::accuracy {

/// A run that does not warn is right to this, or to `promised_excess` times its tolerance.
constexpr double promised = 1e-2;
constexpr double promised_excess = 30;
/// An estimate may be three times too low, so warnings start here.
constexpr double warning = 3e-3;
/// What the cells lack may be all in one place, and there be larger than its norm suggests.
constexpr double warning_of_missing = 1e-3;
/// The estimate of a sponge's echo is seldom under 0.6 of the truth.
constexpr double warning_of_echo = 6e-3;
/// That of what steep waves would do beyond a sponge is as often too high as too low.
constexpr double warning_of_steep_waves = 8e-3;
/// Advice aims at this, so that following it once is enough.
constexpr double aim = 2e-4;
/// Beyond this a run no longer shows what the solution is like.
constexpr double gross = 0.03;

} // namespace ostrovsky::internal::accuracy
