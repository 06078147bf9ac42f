#include "ocean/trapped_waves.h"

#include "base/numbers.h"
#include "model/properties.h"
#include "model/sponge.h"

#include <fmt/format.h>

#include <algorithm>

namespace ostrovsky::internal {

namespace {

/// Noise that grows e-fold this many times stays far below the promised error.
constexpr double harmless_growth = 3;

constexpr int samples = 2000;

struct Point {
  double x, speed, dispersion;
  double top_frequency; ///< Zero where there are no such waves.
  double growth, antiviscosity;
  double absorption; ///< Of a sponge, which turns back the waves that are this near to the top
                     ///< frequency.
};

/// A wave of one frequency that goes forth as a long wave, and comes back as a short one.
struct Orbit {
  double growth = 0;
  double middle = 0, half_length = 0, wavenumber = 0;
  double damping_per_viscosity = 0; ///< Of a hump of viscosity over it.
};

/// It is nearly flat over the orbit, and has no tail.
double hump(const Orbit &orbit, double x) {
  const double distance = square((x - orbit.middle) / (1.6 * orbit.half_length));
  return distance < 2.5 ? std::exp(-distance * square(distance) * 2) : 0;
}

std::vector<Point> survey(const Problem &problem) {
  const Equation &equation = problem.equation;
  const double spacing = problem.domain.length() / samples;
  const Sponge sponge(
      problem,
      range_of(equation.advection_speed, problem.domain, "Equation/Advection speed").magnitude());
  std::vector<Point> points;
  for (int i = 0; i < samples; ++i) {
    const double x = problem.domain.left + spacing * (i + 0.5);
    const auto slope = [&](const Coefficient &f) {
      return (f(x + spacing / 2) - f(x - spacing / 2)) / spacing;
    };
    const double speed = std::max(equation.advection_speed(x), 0.0);
    const double dispersion = -equation.beta(x);
    points.push_back(
        {x, speed, dispersion, 2 * speed / 3 * std::sqrt(speed / (3 * dispersion)),
         slope(equation.advection_speed) / 2 - equation.damping(x) - sponge.damping(x),
         1.5 * slope(equation.beta) - equation.viscosity - sponge.viscosity(x, dispersion),
         sponge.damping(x) + sponge.viscosity(x, dispersion) * speed / (3 * dispersion)});
  }
  return points;
}

/// The means over the time that it takes, by ray theory.
Orbit follow(const Point *first, const Point *last, double frequency, double spacing) {
  Orbit orbit{0, (first->x + last[-1].x) / 2, (last[-1].x - first->x + spacing) / 2, 0, 0};
  double period = 0;
  double phase = 0;
  for (const Point *point = first; point != last; ++point) {
    const double angle = std::acos(-frequency / point->top_frequency) / 3;
    for (const int branch : {0, 1}) {
      const double k = 2 * std::sqrt(point->speed / (3 * point->dispersion)) *
                       std::cos(angle - 2 * pi * branch / 3);
      const double time =
          1 / std::max(std::abs(point->speed - 3 * point->dispersion * k * k), 0.02 * point->speed);
      period += time;
      phase += (branch == 0 ? k : -k) * spacing;
      orbit.growth += time * (point->growth + point->antiviscosity * k * k);
      orbit.wavenumber += time * k;
      orbit.damping_per_viscosity += time * hump(orbit, point->x) * k * k;
    }
  }
  // The shortest mode has a phase of π around its orbit.
  orbit.growth = phase > pi / 2 ? orbit.growth / period : 0;
  orbit.wavenumber /= period;
  orbit.damping_per_viscosity /= period;
  return orbit;
}

Orbit fastest_growing(const std::vector<Point> &points, const Problem &problem) {
  std::vector<double> frequencies;
  frequencies.reserve(points.size());
  for (const Point &point : points)
    frequencies.push_back(point.top_frequency);
  std::sort(frequencies.begin(), frequencies.end());
  const Point *const begin = points.data();
  const Point *const end = begin + points.size();
  Orbit worst;
  for (std::size_t i = 0; i < frequencies.size(); i += 8) {
    const auto is_inside = [&](const Point &point) {
      return point.top_frequency - 2 * point.absorption > frequencies[i];
    };
    for (const Point *first = std::find_if(begin, end, is_inside); first != end;) {
      const Point *const last = std::find_if_not(first, end, is_inside);
      // The end of a bounded domain sends the waves back, like a turning point.
      const bool escapes = problem.domain.periodic() && (first == begin || last == end);
      if (const Orbit orbit =
              escapes || frequencies[i] == 0
                  ? Orbit()
                  : follow(first, last, frequencies[i], problem.domain.length() / samples);
          orbit.growth > worst.growth)
        worst = orbit;
      first = std::find_if(last, end, is_inside);
    }
  }
  return worst;
}

} // namespace

void hold_down_trapped_waves(Problem &problem, double end_time, bool damp, Remarks &remarks) {
  if (problem.equation.beta.is_constant())
    return;
  std::vector<Point> points = survey(problem);
  const Orbit first = fastest_growing(points, problem);
  if (first.growth * end_time < harmless_growth)
    return;
  const std::string finding =
      fmt::format("The equation traps waves {:.0f} m long near x = {:.0f} m, and lets them grow "
                  "e-fold in {:.0f} s, which the sea does not.",
                  2 * pi / first.wavenumber, first.middle, 1 / first.growth);
  if (!damp) {
    remarks.warnings.push_back(finding +
                               " Smooth the bottom, or set Ocean/Damp trapped waves = true.");
    return;
  }
  constexpr double margin = 1.3;
  constexpr std::size_t most_humps = 40;
  std::vector<std::pair<Orbit, double>> humps;
  for (Orbit orbit = first; orbit.growth * end_time >= 1 && humps.size() < most_humps;
       orbit = fastest_growing(points, problem)) {
    humps.emplace_back(orbit, margin * orbit.growth / orbit.damping_per_viscosity);
    for (Point &point : points)
      point.antiviscosity -= humps.back().second * hump(orbit, point.x);
  }
  const Coefficient &viscosity = problem.equation.local_viscosity = [humps](double x) {
    double sum = 0;
    for (const auto &[orbit, height] : humps)
      sum += height * hump(orbit, x);
    return sum;
  };
  // A wave of ten depths has about this part of the k² at which the trapped ones stand still.
  constexpr double of_ten_depths = 0.06;
  double largest = 0;
  double loss = 0;
  for (const Point &point : points) {
    largest = std::max(largest, viscosity(point.x));
    loss += viscosity(point.x) * of_ten_depths / (3 * point.dispersion) * problem.domain.length() /
            samples;
  }
  (humps.size() < most_humps ? remarks.notes : remarks.warnings)
      .push_back(fmt::format(
          "{} A viscosity of up to {:.2g} m^2/s holds them down{}. It takes about {:.0f} % from a "
          "wave ten depths long, and far less from a longer one.",
          finding, largest, humps.size() < most_humps ? "" : " in part; smooth the bottom",
          -100 * std::expm1(-loss)));
}

} // namespace ostrovsky::internal
