#include "simulation/echo_watch.h"

#include "base/numbers.h"
#include "model/transverse.h"
#include "simulation/accuracy.h"

#include <fmt/core.h>

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Of the wave's norm.
constexpr double negligible = 1e-5;

} // namespace

EchoWatch::EchoWatch(const Problem &problem, const Sponge &sponge) {
  for (const double inwards : {1, -1}) {
    const double edge = inwards > 0 ? problem.domain.left + problem.boundary_data.left_sponge
                                    : problem.domain.right - problem.boundary_data.right_sponge;
    const double spacing =
        std::min(standing_wavelength(problem.equation, edge) / 2, open_length_of(problem) / 4);
    for (int i = 0; i < 3; ++i)
      points.push_back(edge + inwards * i * spacing);
  }
  for (int side = 0; side < 2 && sponge.exists(); ++side)
    for (int mode = 0; mode < count_lines(problem.transverse); ++mode)
      if (const std::optional<SpongeEcho> echo =
              SpongeEcho::of(problem, sponge, side, wavenumber_of(problem.transverse, mode)))
        records[side].push_back({mode, *echo, {echo->interval, SpongeEcho::length, [of = *echo] {
                                                 return of.response();
                                               }}});
}

/// Short waves that stand still are slow too, but a sponge takes them well. These weights cancel
/// them.
std::vector<double> EchoWatch::long_waves(const DiscreteProblem &space, const Field &u) const {
  const std::vector<double> values = space.sample_modes(u, points);
  std::vector<double> means(values.size() / 3);
  for (std::size_t i = 0; i < means.size(); ++i)
    means[i] = (values[3 * i] + 2 * values[3 * i + 1] + values[3 * i + 2]) / 4;
  return means;
}

void EchoWatch::observe(const OnMesh &mesh, double wave) {
  if (records[0].empty() && records[1].empty())
    return;
  const double now = mesh.integrator->time();
  const double step = mesh.integrator->last_step();
  const std::vector<TimeFunction> courses = mesh.integrator->course(
      {[&](const Field &field) { return long_waves(*mesh.space, field); }, HUGE_VAL, 1, 1});
  for (int side = 0; side < 2; ++side)
    for (Record &record : records[side]) {
      const TimeFunction &u = courses[2 * record.mode + side];
      record.returned.follow(u, followed_until, now, step,
                             std::abs(u(now)) * record.echo.unit_norm > negligible * wave);
    }
  followed_until = now;
}

std::optional<std::string> EchoWatch::warning(int side, double wave) const {
  double squares = 0;
  double largest = 0;
  const SpongeEcho *worst = nullptr;
  for (const Record &record : records[side]) {
    const double norm = record.returned.largest() * record.echo.unit_norm;
    squares += square(norm);
    if (norm > largest) {
      largest = norm;
      worst = &record.echo;
    }
  }
  if (worst == nullptr || wave == 0 || std::sqrt(squares) <= accuracy::warning_of_echo * wave)
    return std::nullopt;
  return fmt::format(
      "The {} sponge sends back long waves: the relative error is about {:.1e}. {} Move that end "
      "out by {:.3g} or more, widen the sponge by half of that, and compare.",
      side == 0 ? "left" : "right", std::min(std::sqrt(squares) / wave, 1.0),
      worst->is_upstream ? "They run upstream, above all from a wave whose mean is not zero."
                         : "They are near the slowest frequency that travels, as after a sudden "
                           "start.",
      4 * worst->reach);
}

void EchoWatch::transfer(Archive &archive) {
  archive.newer_number("echo/followed until", followed_until);
  for (int side = 0; side < 2; ++side)
    for (Record &record : records[side])
      record.returned.transfer(archive, fmt::format("echo/{}/{}/", side, record.mode));
}

} // namespace ostrovsky::internal
