#include <ostrovsky/waves.h>

#include "base/fftw.h"
#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"
#include "model/travelling_wave.h"

#include <Eigen/Core>
#include <Eigen/QR>
#include <boost/math/tools/toms748_solve.hpp>
#include <fftw3.h>

#include <memory>

#include <optional>

namespace ostrovsky {
namespace {

using namespace internal;
using Eigen::ArrayXd;

/// FFTW lets any thread execute a plan, but only one at a time make or destroy one. Its own lock
/// also covers the plans that the user's program makes.
fftw_plan plan_cosine_transform(ArrayXd &buffer) {
  prepare_fftw();
  return fftw_plan_r2r_1d(static_cast<int>(buffer.size()), buffer.data(), buffer.data(),
                          FFTW_REDFT00, FFTW_ESTIMATE);
}

/// The wave is even, so half a period is a cosine series. Applied twice this multiplies by
/// 2 (size − 1).
class CosineTransform {
public:
  explicit CosineTransform(Eigen::Index size)
      : buffer(size), plan(plan_cosine_transform(buffer), fftw_destroy_plan) {}

  ArrayXd to_values(const ArrayXd &spectrum) {
    buffer.head(spectrum.size()) = spectrum;
    buffer.tail(buffer.size() - spectrum.size()).setZero();
    fftw_execute(plan.get());
    return buffer;
  }
  ArrayXd to_spectrum(const ArrayXd &values) {
    return to_values(values) / static_cast<double>(2 * (values.size() - 1));
  }

private:
  ArrayXd buffer;
  std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)> plan;
};

/// The profile equation  (βκ² − V + γ/κ²) Û + (α U²/2 + α₁ U³/3)^ = 0  on one grid.
class ProfileEquation {
public:
  ProfileEquation(const LocalCoefficients &local, double excess_speed, double period, int intervals)
      : local(local), transform(intervals + 1),
        wavenumbers(ArrayXd::LinSpaced(intervals + 1, 0, 2 * pi * intervals / period)),
        symbol(local.beta * wavenumbers.square() - excess_speed +
               local.gamma / wavenumbers.square()) {
    symbol[0] = 1; // The mean stays zero.
  }

  /// The linear response to a narrow bump, which has the tails of the wave.
  ArrayXd first_guess(double width) const {
    ArrayXd spectrum = -sign(local.alpha != 0 ? local.alpha : local.cubic) *
                       (-(wavenumbers * width).square()).exp() / symbol;
    spectrum[0] = 0;
    return spectrum;
  }

  /// One step of Petviashvili's iteration: rescale the iterate until its linear and nonlinear
  /// terms balance in the mean, then invert the linear ones.
  ArrayXd next(const ArrayXd &spectrum) {
    const ArrayXd u = transform.to_values(spectrum);
    const ArrayXd quadratic = transform.to_spectrum(local.alpha / 2 * u.square());
    const ArrayXd cubic = transform.to_spectrum(local.cubic / 3 * u.cube());
    const double linear_part = (symbol * spectrum.square()).sum();
    const double quadratic_part = -(quadratic * spectrum).sum() / linear_part;
    const double cubic_part = -(cubic * spectrum).sum() / linear_part;
    const double root = std::sqrt(square(quadratic_part) + 4 * cubic_part);
    const double scale = 2 / (quadratic_part + (quadratic_part < 0 ? -root : root));
    ArrayXd result = -square(scale) * (quadratic + scale * cubic) / symbol;
    result[0] = 0;
    return result;
  }

private:
  LocalCoefficients local;
  CosineTransform transform;
  ArrayXd wavenumbers, symbol;
};

/// Iterates to a fixed point, or returns nothing. Near the limiting speed the plain iteration
/// crawls, so once it is close each cycle ends with a reduced-rank extrapolation.
std::optional<ArrayXd> converge(ProfileEquation &equation, ArrayXd spectrum) {
  const int cycle = 12;
  Eigen::MatrixXd changes(spectrum.size(), cycle);
  spectrum = equation.next(spectrum);
  for (int round = 0; round < 400 && spectrum.allFinite(); ++round) {
    for (int i = 0; i < cycle; ++i) {
      changes.col(i) = 0.8 * (equation.next(spectrum) - spectrum);
      spectrum += changes.col(i).array();
    }
    const double residual = changes.col(cycle - 1).norm() / spectrum.matrix().norm();
    if (residual < 1e-14)
      return spectrum;
    if (residual < 1e-3 && round > 4) {
      const Eigen::MatrixXd second = changes.rightCols(cycle - 1) - changes.leftCols(cycle - 1);
      const Eigen::VectorXd weights = second.colPivHouseholderQr().solve(changes.col(cycle - 1));
      spectrum -= (changes.rightCols(cycle - 1) * weights).array();
    }
  }
  return std::nullopt;
}

double wavenumber_of_core(const LocalCoefficients &local, double excess_speed) {
  return std::sqrt(std::abs(excess_speed / local.beta)) + std::pow(local.gamma / local.beta, 0.25);
}

/// The cosine spectrum of the wave, on a grid that is refined until its tail is round-off.
ArrayXd profile_spectrum(const LocalCoefficients &local, double excess_speed, double period) {
  const double core_wavenumber = wavenumber_of_core(local, excess_speed);
  int intervals = 64;
  const int most_intervals = 1 << 18;
  while (intervals < 2 * core_wavenumber * period && intervals <= most_intervals)
    intervals *= 2;
  for (; intervals <= most_intervals; intervals *= 2) {
    ProfileEquation equation(local, excess_speed, period, intervals);
    const auto spectrum = converge(equation, equation.first_guess(0.5 / core_wavenumber));
    require(spectrum.has_value(),
            "Petviashvili's iteration found no solitary wave of speed {:g}. {}",
            excess_speed + local.speed,
            local.cubic != 0 ? "With this cubic coefficient there may be none so large."
                             : "Try a speed further from the bound, or a longer domain.");
    if (spectrum->tail(intervals / 3).abs().maxCoeff() < 1e-13 * spectrum->abs().maxCoeff())
      return *spectrum;
  }
  fail("The solitary wave of speed {:g} is too narrow for a domain of length {:g}.",
       excess_speed + local.speed, period);
}

SpaceFunction interpolate_profile(const ArrayXd &spectrum, double period) {
  const Eigen::Index intervals = 8 * (spectrum.size() - 1);
  const ArrayXd half = CosineTransform(intervals + 1).to_values(spectrum);
  std::vector<double> x;
  std::vector<double> u;
  for (Eigen::Index i = -intervals; i < intervals; ++i) {
    x.push_back(period / 2 * static_cast<double>(i) / static_cast<double>(intervals));
    u.push_back(half[std::abs(i)]);
  }
  return interpolate_periodic(x, u, period);
}

/// The speed that all solitary waves stay short of.
double speed_bound(const LocalCoefficients &local) {
  require(local.beta * local.gamma > 0,
          "A solitary wave exists only if beta and gamma have the same sign, so not in the ocean "
          "or without rotation. Use Type = soliton there.");
  require(local.alpha != 0 || local.cubic != 0,
          "A solitary wave needs a non-zero alpha or cubic coefficient.");
  return local.speed + 2 * sign(local.beta) * std::sqrt(local.beta * local.gamma);
}

} // namespace

Wave solitary_wave(const Problem &problem, double speed, double position) {
  const LocalCoefficients local(problem, position);
  const double bound = speed_bound(local);
  require(sign(local.beta) * (speed - bound) < 0,
          "A solitary wave's speed must be {} {:g}, not {:g}.", local.beta > 0 ? "below" : "above",
          bound, speed);

  // On a bounded domain a doubled period keeps the wave's images outside.
  const double full_period = problem.domain.length() * (problem.domain.periodic() ? 1 : 2);
  // Thousands of widths away from the core, nothing is left of the tails.
  const double period =
      std::min(full_period, 8000 / wavenumber_of_core(local, speed - local.speed));
  const SpaceFunction core =
      interpolate_profile(profile_spectrum(local, speed - local.speed, period), period);
  const auto profile = [core, period, cut = period < full_period](double x) {
    return cut && std::abs(x) > period / 2 ? 0.0 : core(x);
  };
  Wave wave = travelling_wave(profile, problem.domain, position, speed);
  wave.exact = is_free(problem) && problem.domain.periodic();
  return wave;
}

Wave solitary_wave_of_amplitude(const Problem &problem, double amplitude, double position) {
  const LocalCoefficients local(problem, position);
  const double bound = speed_bound(local);
  const double direction = -sign(local.beta);
  require(amplitude != 0 && local.alpha * amplitude * direction >= 0,
          "A solitary wave's amplitude must have the sign of -alpha/beta, and {:g} has not.",
          amplitude);
  // The amplitude grows with the distance of the speed from its bound.
  const auto wave_at = [&](double distance) {
    return solitary_wave(problem, bound + direction * distance, position);
  };
  const auto mismatch = [&](double distance) {
    return std::abs(wave_at(distance).shape(position, 0) / amplitude) - 1;
  };
  const double guess =
      std::abs(local.alpha * amplitude) / 3 + std::abs(local.cubic) * square(amplitude) / 6;
  std::uintmax_t iterations = 40;
  double distance = guess;
  try {
    distance =
        boost::math::tools::bracket_and_solve_root(
            mismatch, guess, 1.5, true, boost::math::tools::eps_tolerance<double>(44), iterations)
            .first;
  } catch (const boost::math::evaluation_error &) { // Reported below.
  }
  require(std::abs(mismatch(distance)) < 1e-8,
          "Found no solitary wave of amplitude {:g} on this domain. Give its Speed instead.",
          amplitude);
  Wave wave = wave_at(distance);
  if (wave.shape(position, 0) * amplitude < 0) // Without alpha, −u is a solution too.
    wave.shape = [shape = wave.shape](double x, double t) { return -shape(x, t); };
  return wave;
}

} // namespace ostrovsky
