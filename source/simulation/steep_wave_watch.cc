#include "simulation/steep_wave_watch.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "simulation/accuracy.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// The rise is an error itself, and shifts the waves that run through it. These weights of the two
/// are fits to steep tides, against domains that go on.
constexpr double of_rise = 0.57, of_shift = 0.35;
/// Drag acts at the frequency of the tide itself, and so reaches farther back. Also a fit.
constexpr double of_drag = 2;
/// Waves cross about this part of a sponge undamped, and the rise fades over one reach.
constexpr double undamped = 0.5;

/// A flux F that passes the edge raises u there by ∫ J₃(ω τ) F(t − τ) ω dτ / 2c, with the cutoff ω.
/// A source does the same with J₂, times the reach. An integral along the way of a wave raises the
/// order by one, and brings the factor reach/c.
RunningFilter bessel_filter(int order, double factor, double interval) {
  return {interval, SpongeEcho::length, [=] {
            std::vector<double> response(SpongeEcho::length);
            for (int n = 0; n < SpongeEcho::length; ++n)
              response[n] = factor * SpongeEcho::phase_per_interval *
                            std::cyl_bessel_j(order, n * SpongeEcho::phase_per_interval);
            SpongeEcho::taper(response);
            return response;
          }};
}

} // namespace

SteepWaveWatch::SteepWaveWatch(const Problem &problem, const Sponge &sponge)
    : equation(problem.equation), open_length(open_length_of(problem)) {
  for (const int end : {0, 1}) {
    const std::optional<SpongeEcho> echo = SpongeEcho::of(problem, sponge, end, 0);
    if (!echo || echo->is_upstream)
      continue;
    side = end;
    width = side == 0 ? problem.boundary_data.left_sponge : problem.boundary_data.right_sponge;
    edge = side == 0 ? problem.domain.left + width : problem.domain.right - width;
    reach = echo->reach;
    unit_norm = echo->unit_norm;
    const double speed = std::abs(equation.advection_speed(edge));
    alpha = equation.alpha(edge);
    cubic = equation.cubic(edge);
    drag = equation.drag(edge);
    const auto effect = [&](int order, double factor) {
      return Effect{bessel_filter(order, factor / (2 * speed), echo->interval),
                    bessel_filter(order + 1, factor * reach / (2 * speed * speed), echo->interval)};
    };
    if (is_nonlinear(equation))
      effects = {effect(3, 1), effect(2, of_drag * reach)};
  }
}

double SteepWaveWatch::nonlinear_flux(double u) const {
  const Flux &extra_flux = equation.extra_flux;
  const double extra =
      extra_flux.value ? extra_flux.value(u) - extra_flux.value(0) - extra_flux.derivative(0) * u
                       : 0;
  return u * u * (alpha / 2 + cubic * u / 3) + extra;
}

double SteepWaveWatch::nonlinearity(double min, double max) const {
  if (min >= max)
    return 0;
  const double half = (max - min) / 2;
  const double middle = speed_at(equation, edge, min + half);
  return std::hypot(middle - speed_at(equation, edge, min),
                    speed_at(equation, edge, max) - middle) /
         (std::sqrt(2.0) * half);
}

void SteepWaveWatch::observe(const OnMesh &mesh, const Diagnostics &measured, double slope) {
  if (effects.empty())
    return;
  const auto means_over_y = [&](const Field &field) {
    const std::vector<double> lines = mesh.space->sample(field, {edge});
    std::vector<double> means(2);
    for (const double u : lines) {
      means[0] += nonlinear_flux(u) / double(lines.size());
      means[1] += drag * std::abs(u) * u / double(lines.size());
    }
    return means;
  };
  const double now = mesh.integrator->time();
  const std::vector<TimeFunction> terms = mesh.integrator->course({means_over_y, HUGE_VAL, 1, 1});
  double rise = 0;
  double rise_on_the_way = 0;
  for (std::size_t i = 0; i < effects.size(); ++i) {
    for (RunningFilter *filter : {&effects[i].rise, &effects[i].rise_on_the_way})
      filter->follow(terms[i], followed_until, now, mesh.integrator->last_step(),
                     terms[i](now) != 0);
    rise = std::hypot(rise, effects[i].rise.latest());
    rise_on_the_way = std::hypot(rise_on_the_way, effects[i].rise_on_the_way.latest());
  }
  largest_rise = std::max(largest_rise, rise);
  largest_shift =
      std::max(largest_shift, rise_on_the_way * nonlinearity(measured.min, measured.max) * slope);
  followed_until = now;
}

std::optional<std::string> SteepWaveWatch::warning(double wave) const {
  if (effects.empty() || wave == 0)
    return std::nullopt;
  // The far end holds u, which leaves less room for the rise in a short domain.
  const double shift = largest_shift * square(1 - std::exp(-open_length / reach));
  const double rise = largest_rise * unit_norm;
  const double error = std::min(std::exp(-undamped * width / reach) *
                                    std::hypot(of_rise * rise, of_shift * shift) / wave,
                                1.0);
  if (error <= accuracy::warning_of_steep_waves)
    return std::nullopt;
  return fmt::format(
      "Under rotation, steep waves act on the sea behind them, and the {} sponge takes them too "
      "soon: the relative error is about {:.1e}, and largest near the sponge. Widen the sponge "
      "by {:.3g}, move that end out by as much, and compare.",
      side == 0 ? "left" : "right", error, reach / undamped * std::log(error / accuracy::warning));
}

void SteepWaveWatch::transfer(Archive &archive) {
  if (effects.empty())
    return;
  archive.newer_number("steep waves/followed until", followed_until);
  archive.newer_number("steep waves/largest rise", largest_rise);
  archive.newer_number("steep waves/largest shift", largest_shift);
  for (std::size_t i = 0; i < effects.size(); ++i) {
    effects[i].rise.transfer(archive, fmt::format("steep waves/{}/rise/", i));
    effects[i].rise_on_the_way.transfer(archive, fmt::format("steep waves/{}/on the way/", i));
  }
}

} // namespace ostrovsky::internal
