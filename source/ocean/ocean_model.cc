#include "ocean/ocean_model.h"

#include "base/numbers.h"
#include "ocean/mode_table.h"

#include <fmt/format.h>

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Entry = ModeTable::Entry;

constexpr double largest_relative_amplitude = 0.3;

/// By a difference that stays inside the domain.
SpaceFunction derivative_of(const Coefficient &function, const Domain &domain) {
  return [function, left = domain.left, right = domain.right](double x) {
    const double spacing = 1e-6 * (right - left);
    const double before = std::max(x - spacing, left);
    const double after = std::min(x + spacing, right);
    return (function(after) - function(before)) / (after - before);
  };
}

/// c Q′/(2Q). In a current c may pass through zero, and Q = c² I/2 with it.
SpaceFunction shoaling(const ModeTable &table, const Coefficient &speed, const Domain &domain,
                       bool has_current) {
  const Coefficient logarithm = table.along(
      [&](const Entry &mode) { return std::log(has_current ? mode.inertia : mode.wave_action); });
  return [speed, growth = derivative_of(logarithm, domain),
          rest = has_current ? derivative_of(speed, domain) : SpaceFunction()](double x) {
    return speed(x) / 2 * growth(x) + (rest ? rest(x) : 0);
  };
}

Coefficient rotation(const ModeTable &table, const Coefficient &latitude) {
  if (latitude.is_constant())
    return table.along(
        [&](const Entry &mode) { return square(coriolis_parameter(latitude(0))) * mode.rotation; });
  return [latitude, factor = table.along(&Entry::rotation)](double x) {
    return square(coriolis_parameter(latitude(x))) * factor(x);
  };
}

} // namespace

OceanModel::OceanModel(Transect given, Problem &problem, Remarks &remarks)
    : transect(std::move(given)) {
  const ModeTable table(transect, problem.domain, remarks);
  Equation &equation = problem.equation;
  equation.advection_speed = speed = table.along(&Entry::speed);
  equation.alpha = alpha = table.along(&Entry::alpha);
  equation.beta = table.along(&Entry::beta);
  cubic = table.along(&Entry::cubic);
  equation.cubic = transect.cubic_term ? cubic : 0.0;
  equation.gamma = rotation(table, transect.latitude);
  if (problem.transverse.exists())
    equation.delta = table.along(&Entry::delta);
  if (!table.is_flat())
    equation.damping = [own = equation.damping,
                        added = shoaling(table, speed, problem.domain,
                                         static_cast<bool>(transect.current))](double x) {
      return own(x) + added(x);
    };
  if (transect.source_distance > 0)
    equation.damping = [own = equation.damping, speed = speed,
                        source = problem.domain.left - transect.source_distance](double x) {
      return own(x) + speed(x) / (2 * (x - source));
    };
  for (const double x : table.places())
    problem.landmarks.places.push_back(x);

  least_amplitude = table.along(&Entry::least_amplitude);
  greatest_amplitude = table.along(&Entry::greatest_amplitude);
  const auto edge = [&](Streamline Entry::*line) {
    return Edge{
        table.along([&](const Entry &mode) { return (mode.*line).background; }),
        table.along([&](const Entry &mode) { return (mode.*line).shape.phi_slope; }),
        table.along([&](const Entry &mode) { return (mode.*line).shape.correction_slope; })};
  };
  surface = edge(&Entry::surface);
  bed = edge(&Entry::bed);
}

OceanModel::Edges OceanModel::edges_at(double x) const {
  const Streamline wave{speed(x), alpha(x), cubic(x), 0, {}};
  const auto line = [&](const Edge &edge) {
    return Streamline{wave.speed,
                      wave.alpha,
                      wave.cubic,
                      edge.background(x),
                      {0, edge.phi_slope(x), 0, edge.correction_slope(x)}};
  };
  return {line(surface), line(bed)};
}

void OceanModel::check_amplitude(const Solution &solution, const Warn &warn) const {
  const std::vector<double> points = points_in_cells(solution, 4);
  const std::vector<Extent> values = extents_across(solution, points);
  const double amplitude = std::max(solution.diagnostics().max, -solution.diagnostics().min);
  bool is_large = false;
  bool pinches = false;
  for (std::size_t i = 0; i < 2 * points.size(); ++i) {
    const double x = points[i / 2];
    const double u = i % 2 == 0 ? values[i / 2].least : values[i / 2].most;
    if (std::abs(u) <= 0.1 * amplitude)
      continue;
    if (!is_large && std::abs(u) > largest_relative_amplitude * transect.depth(x)) {
      is_large = true;
      warn("amplitude",
           fmt::format("At t = {:g} s the amplitude passes {:.0f} % of the depth ({:.3g} m at x = "
                       "{:g} m). That is too large for a weakly nonlinear model: take the waves "
                       "there as qualitative.",
                       solution.time(), 100 * largest_relative_amplitude, transect.depth(x), x));
    }
    if (!pinches && (u < 0 ? u < least_amplitude(x) : u > greatest_amplitude(x))) {
      pinches = true;
      warn("currents",
           fmt::format("At t = {:g} s the wave ({:.3g} m at x = {:g} m) squeezes a layer to under "
                       "{:.0f} % of its thickness. The currents and densities under it are not to "
                       "be trusted, and are NaN where the layer vanishes.",
                       solution.time(), u, x, 100 * doubtful_stretch));
    }
  }
}

std::vector<Extent> extents_across(const Solution &solution, const std::vector<double> &points) {
  const std::vector<double> values = solution.values(points);
  std::vector<Extent> extents(points.size());
  for (std::size_t first = 0; first < values.size(); first += points.size())
    for (std::size_t i = 0; i < points.size(); ++i)
      extents[i].include(values[first + i]);
  return extents;
}

std::vector<double> points_in_cells(const Solution &solution, int per_cell) {
  const std::vector<double> nodes = solution.nodes();
  std::vector<double> points;
  for (std::size_t cell = 0; cell + 1 < nodes.size(); ++cell)
    for (int i = 0; i < per_cell; ++i)
      points.push_back(nodes[cell] + (nodes[cell + 1] - nodes[cell]) * i / per_cell);
  return points;
}

} // namespace ostrovsky::internal
