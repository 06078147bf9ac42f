#include "base/array_function.h"

#include "base/numbers.h"

#include <array>
#include <cfloat>
#include <memory>

namespace ostrovsky::internal {
namespace {

constexpr int degree = 12;
using Nodes = std::array<double, degree + 1>;

/// Chebyshev's extreme points on (0, 1).
const Nodes &nodes() {
  static const Nodes points = [] {
    Nodes all;
    for (int i = 0; i <= degree; ++i)
      all[i] = (1 - std::cos(pi * i / degree)) / 2;
    return all;
  }();
  return points;
}

/// The barycentric formula.
double polynomial_at(const double *values, double xi) {
  const Nodes &points = nodes();
  double sum = 0;
  double weights = 0;
  for (int i = 0; i <= degree; ++i) {
    if (std::abs(xi - points[i]) < DBL_EPSILON)
      return values[i];
    const double weight = (i % 2 == 0 ? 1 : -1) * (i % degree == 0 ? 0.5 : 1) / (xi - points[i]);
    sum += weight * (values[i] - values[0]); // So that a constant stays one.
    weights += weight;
  }
  return values[0] + sum / weights;
}

class PanelTable {
public:
  PanelTable(const std::function<double(double)> &function, double start, double end, int panels)
      : function(function), start(start), end(end), width((end - start) / panels), kinds(panels) {
    std::vector<double> points;
    for (int panel = 0; panel < panels; ++panel)
      for (int i = 0; i < degree; ++i)
        points.push_back(start + (panel + nodes()[i]) * width);
    points.push_back(end);
    const std::size_t first_check = points.size();
    for (int panel = 0; panel < panels; ++panel)
      for (const double xi : checks)
        points.push_back(start + (panel + xi) * width);
    values = values_of(function, points);
    double largest = 0;
    for (const double value : values)
      largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    for (std::size_t panel = 0; panel < kinds.size(); ++panel)
      kinds[panel] =
          judge(&values[panel * degree], &values[first_check + panel * checks.size()], largest);
    values.resize(first_check);
  }

  double operator()(double x) const {
    if (!(x >= start && x <= end))
      return function(x);
    const double place = x == end ? double(kinds.size()) : (x - start) / width;
    const std::size_t panel = std::min(static_cast<std::size_t>(place), kinds.size() - 1);
    if (kinds[panel] == Kind::rough)
      return function(x);
    const double value = polynomial_at(&values[panel * degree], place - double(panel));
    // Round-off must not turn a coefficient that touches zero into one that changes its sign.
    const bool has_wrong_sign = kinds[panel] == (value < 0 ? Kind::positive : Kind::negative);
    return has_wrong_sign && std::abs(value) < noise ? 0 : value;
  }

private:
  enum class Kind { rough, positive, negative, mixed };
  static constexpr std::array<double, 2> checks{0.31, 0.82};

  Kind judge(const double *panel, const double *checked, double largest) {
    const auto [least, most] = std::minmax_element(panel, panel + degree + 1);
    // The function's own round-off, and that of its argument.
    const double allowed = 1e-13 * std::max(-*least, *most) + 4 * DBL_EPSILON * largest +
                           8 * DBL_EPSILON * std::max(-start, end) / width * (*most - *least);
    for (std::size_t i = 0; i < checks.size(); ++i)
      if (!(std::abs(polynomial_at(panel, checks[i]) - checked[i]) <= allowed) ||
          !std::isfinite(allowed))
        return Kind::rough;
    noise = 1e-13 * largest;
    return *least >= 0 ? Kind::positive : *most <= 0 ? Kind::negative : Kind::mixed;
  }

  const std::function<double(double)> function;
  const double start, end, width;
  std::vector<Kind> kinds;
  std::vector<double> values;
  double noise = 0;
};

} // namespace

std::function<double(double)> holding(const std::function<double(double, double)> &function,
                                      int variable, double value) {
  if (const auto *array_function = function.target<ArrayFunction>())
    return ArrayFunction{
        [whole = *array_function, variable, value](ArrayFunction::Variables given) {
          given.insert(given.begin() + variable, {value});
          return whole.values(given);
        }};
  return [function, variable, value](double other) {
    return variable == 0 ? function(value, other) : function(other, value);
  };
}

std::function<double(double)> tabulated(const std::function<double(double)> &function, double start,
                                        double end, int panels) {
  if (function.target<ArrayFunction>() == nullptr || !(end > start && std::isfinite(end - start)))
    return function;
  return [table = std::make_shared<const PanelTable>(function, start, end, panels)](double x) {
    return (*table)(x);
  };
}

} // namespace ostrovsky::internal
