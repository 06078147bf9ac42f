#include "model/sponge_echo.h"

#include "base/numbers.h"
#include "model/transverse.h"

#include <complex>

namespace ostrovsky::internal {
namespace {

using Complex = std::complex<double>;

constexpr int layer_count = 48;
/// Dispersion and viscosity are not stretched with the rest. A layer of the width W therefore also
/// returns a multiple of β/(c W²) of what a wall would. These are fits to small tides.
constexpr double with_firm_viscosity = 2000;
constexpr double with_mild_viscosity = 60, more_per_reach = 120;
/// With 12 |βγ| > c², dispersion leaves no cutoff.
constexpr double most_dispersion = 1.0 / 12;

/// u/v of the two waves that go as exp(p t), in units of the cutoff frequency and half the reach.
struct Waves {
  Waves(Complex p, bool is_upstream)
      : gap(std::sqrt(p + Complex(0, 1)) * std::sqrt(p - Complex(0, 1))),
        outgoing(((is_upstream ? gap : -gap) - p) / 2.0), incoming(-p - outgoing) {}

  Complex gap, outgoing, incoming;
};

} // namespace

std::optional<SpongeEcho> SpongeEcho::of(const Problem &problem, const Sponge &sponge, int side,
                                         double wavenumber) {
  const double width =
      side == 0 ? problem.boundary_data.left_sponge : problem.boundary_data.right_sponge;
  const double wall = side == 0 ? problem.domain.left : problem.domain.right;
  const double inwards = side == 0 ? 1 : -1;
  const double edge = wall + inwards * width;
  Problem mode = problem;
  mode.equation.gamma = rotation_for(problem.equation, wavenumber);
  const double speed = mode.equation.advection_speed(edge);
  const double gamma = mode.equation.gamma(edge);
  const double beta = mode.equation.beta(edge);
  if (width == 0 || problem.domain.periodic() || gamma * speed <= 0 ||
      -beta * gamma > most_dispersion * square(speed))
    return std::nullopt;

  const double cutoff = cutoff_frequency(speed, gamma);
  SpongeEcho echo;
  echo.interval = phase_per_interval / cutoff;
  echo.reach = std::sqrt(speed / gamma);
  echo.is_upstream = speed * inwards > 0;
  // From upstream an echo runs with the waves, and fills more of the domain.
  const double open_length = open_length_of(problem);
  echo.unit_norm = std::sqrt(echo.is_upstream ? std::min(3 * echo.reach, 2 * open_length)
                                              : std::min(echo.reach, open_length / 3));
  echo.thickness = 2 * width / layer_count / echo.reach;
  const Sponge own = sponge.for_problem(mode);
  for (int i = 0; i < layer_count; ++i) {
    const double x = wall + inwards * width * (i + 0.5) / layer_count;
    echo.dampings.push_back(own.damping(x) / cutoff);
  }
  echo.stretches = own.stretching(wall) > 0;
  echo.fading = own.fading(wall) / cutoff;
  const double multiple = own.has_mild_viscosity(wall)
                              ? with_mild_viscosity + more_per_reach * width / echo.reach
                              : with_firm_viscosity;
  if (echo.stretches)
    echo.mismatch = std::min(multiple * std::abs(beta / speed) / square(width), 1.0);
  return echo;
}

void SpongeEcho::taper(std::vector<double> &response) {
  for (int n = length / 2; n < length; ++n)
    response[n] *= square(std::sin(pi * n / length));
}

std::vector<double> SpongeEcho::response() const {
  const auto reflection = [this](Complex p) {
    // The wall holds u at zero upstream, and v downstream. The ratio is that of the waves' v.
    Waves last(stretches ? p : p + dampings[0], is_upstream);
    Complex ratio = is_upstream ? -last.outgoing / last.incoming : -1;
    const auto enter = [&](const Waves &next) {
      const Complex u = last.outgoing + ratio * last.incoming;
      const Complex v = 1.0 + ratio;
      ratio = -(u - next.outgoing * v) / (u - next.incoming * v);
      last = next;
    };
    for (const double damping : dampings) {
      if (!stretches)
        enter(Waves(p + damping, is_upstream));
      ratio *= std::exp(-last.gap * thickness * (stretches ? 1.0 + damping / (p + fading) : 1.0));
    }
    enter(Waves(p, is_upstream));
    const Complex of_outgoing = (ratio - mismatch) * last.incoming / last.outgoing;
    // Upstream, the two waves nearly cancel at the edge of a narrow layer.
    return is_upstream ? of_outgoing / (1.0 + of_outgoing) : of_outgoing;
  };

  // Inverts the Laplace transform along a line that passes the cutoff's singularity at a distance.
  constexpr int frequencies = 2 * length;
  constexpr double growth = 4.0 / frequencies;
  std::vector<double> response(length);
  for (int j = 0; j <= frequencies / 2; ++j) {
    const Complex per_interval(growth, 2 * pi * j / frequencies);
    const Complex turn = std::exp(per_interval);
    Complex term = reflection(per_interval / phase_per_interval) *
                   ((j == 0 || 2 * j == frequencies ? 1.0 : 2.0) / frequencies);
    for (double &value : response) {
      value += term.real();
      term *= turn;
    }
  }
  taper(response);
  return response;
}

} // namespace ostrovsky::internal
