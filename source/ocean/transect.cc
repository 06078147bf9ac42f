#include "ocean/transect.h"

#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

constexpr double largest_relative_amplitude = 0.3;

/// The modes at depths 2 % apart, which is far cheaper than one at every quadrature point.
class ModeTable {
public:
  ModeTable(const Stratification &column, const Range &range, int mode) {
    const double span = std::log(range.max / range.min);
    const int intervals = span < 1e-9 ? 0 : std::clamp(static_cast<int>(span / 0.02), 8, 150);
    for (int i = 0; i <= intervals; ++i) {
      depths.push_back(i == intervals ? range.max : range.min * std::exp(span * i / intervals));
      modes.push_back(solve_vertical_mode(column, depths.back(), mode));
    }
  }

  bool is_flat() const { return depths.size() == 1; }

  /// A property of the modes as a function of x.
  Coefficient along(const Coefficient &depth,
                    const std::function<double(const ModeCoefficients &)> &property) const {
    std::vector<double> values(modes.size());
    std::transform(modes.begin(), modes.end(), values.begin(), property);
    if (std::count(values.begin(), values.end(), values[0]) == static_cast<long>(values.size()))
      return values[0];
    return [depth, of_depth = interpolate(depths, values)](double x) { return of_depth(depth(x)); };
  }

private:
  std::vector<double> depths;
  std::vector<ModeCoefficients> modes;
};

} // namespace

void fill_equation(const Stratification &column, const Transect &transect, Problem &problem) {
  const Domain &domain = problem.domain;
  const Range range = range_of(transect.depth, domain, "Ocean/Depth");
  require(range.min > 0, "The depth must be positive, but is {:g} m at x = {:g}.", range.min,
          range.min_at);
  const ModeTable table(column, range, transect.mode);
  const double coriolis = coriolis_parameter(transect.latitude);

  Equation &equation = problem.equation;
  equation.advection_speed = table.along(transect.depth, &ModeCoefficients::speed);
  equation.alpha = table.along(transect.depth, &ModeCoefficients::alpha);
  equation.beta = table.along(transect.depth, &ModeCoefficients::beta);
  equation.cubic =
      transect.cubic_term ? table.along(transect.depth, &ModeCoefficients::cubic) : 0.0;
  equation.gamma = table.along(transect.depth, [&](const ModeCoefficients &mode) {
    return rotation_coefficient(coriolis, mode.speed);
  });
  if (table.is_flat())
    return;

  const Coefficient log_action = table.along(
      transect.depth, [](const ModeCoefficients &mode) { return std::log(mode.wave_action); });
  equation.damping = [log_action, speed = equation.advection_speed, given = equation.damping,
                      left = domain.left, right = domain.right](double x) {
    const double spacing = 1e-6 * (right - left);
    const double before = std::max(x - spacing, left);
    const double after = std::min(x + spacing, right);
    return given(x) + speed(x) / 2 * (log_action(after) - log_action(before)) / (after - before);
  };
}

std::optional<std::string> check_amplitude(const Solution &solution, const SpaceFunction &depth) {
  const std::vector<double> nodes = solution.nodes();
  std::vector<double> points(4 * (nodes.size() - 1));
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = nodes[i / 4] + (nodes[i / 4 + 1] - nodes[i / 4]) * double(i % 4) / 4;
  const std::vector<double> values = solution.values(points);
  const double amplitude = std::max(solution.diagnostics().max, -solution.diagnostics().min);
  for (std::size_t i = 0; i < points.size(); ++i)
    if (std::abs(values[i]) > 0.1 * amplitude &&
        std::abs(values[i]) > largest_relative_amplitude * depth(points[i]))
      return fmt::format(
          "At t = {:g} s the amplitude passes {:.0f} % of the depth ({:.3g} m at x = "
          "{:g} m). That is too large for a weakly nonlinear model: take the waves "
          "there as qualitative.",
          solution.time(), 100 * largest_relative_amplitude, depth(points[i]), points[i]);
  return std::nullopt;
}

} // namespace ostrovsky::internal
