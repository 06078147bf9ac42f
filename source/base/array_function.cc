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
  PanelTable(const std::function<double(double)> &function, double start, double end, int count)
      : function(function), whole{start, end}, roots(count) {
    divide(whole, count);
    // A survey would close in on each jump and corner point by point. This does it for all at once.
    for (std::size_t first = 0; first < panels.size();) {
      const std::size_t last = panels.size();
      const std::vector<std::size_t> rough = sample(first);
      const bool is_noise = first > 0 && 2 * rough.size() > last - first;
      if (is_noise || last + parts * rough.size() > most_panels)
        break;
      for (const std::size_t index : rough) {
        panels[index].first_part = panels.size();
        divide(panels[index], parts);
      }
      first = last;
    }
  }

  double operator()(double x) const {
    if (!(x >= whole.start && x <= whole.end))
      return function(x);
    std::size_t index = part_at(whole, roots, x);
    while (panels[index].first_part > 0)
      index = panels[index].first_part + part_at(panels[index], parts, x);
    const Panel &panel = panels[index];
    if (panel.is_rough)
      return function(x);
    const double value =
        polynomial_at(&values[index * stride], (x - panel.start) / (panel.end - panel.start));
    // Round-off must not turn a coefficient that touches zero into one that changes its sign.
    return value * panel.sign < 0 && std::abs(value) < 1e-13 * largest ? 0 : value;
  }

private:
  static constexpr std::array<double, 2> checks{0.31, 0.82};
  static constexpr std::size_t stride = degree + 1 + checks.size();
  static constexpr int parts = 8;
  static constexpr std::size_t most_panels = 100'000;

  struct Panel {
    double start, end;
    std::size_t first_part = 0;
    bool is_rough = false;
    int sign = 0; ///< If all values have one.
  };

  static std::size_t part_at(const Panel &panel, int count, double x) {
    return std::clamp(static_cast<int>(count * (x - panel.start) / (panel.end - panel.start)), 0,
                      count - 1);
  }

  void divide(Panel panel, int count) {
    const auto border = [&](int i) {
      return i == count ? panel.end : panel.start + (panel.end - panel.start) * i / count;
    };
    for (int i = 0; i < count; ++i)
      panels.push_back({border(i), border(i + 1)});
  }

  /// Fills the panels from `first` on. Returns those that are rough, and wide enough to divide.
  std::vector<std::size_t> sample(std::size_t first) {
    std::vector<double> points;
    for (std::size_t index = first; index < panels.size(); ++index)
      for (std::size_t i = 0; i < stride; ++i) {
        const Panel &panel = panels[index];
        const double xi = i <= degree ? nodes()[i] : checks[i - degree - 1];
        points.push_back(i == degree ? panel.end : panel.start + xi * (panel.end - panel.start));
      }
    for (const double value : values_of(function, points)) {
      values.push_back(value);
      largest = first == 0 && std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
    }
    const double round_off = DBL_EPSILON * std::max(-whole.start, whole.end);
    std::vector<std::size_t> rough;
    for (std::size_t index = first; index < panels.size(); ++index) {
      Panel &panel = panels[index];
      const double *own = &values[index * stride];
      const auto [least, most] = std::minmax_element(own, own + degree + 1);
      // The function's own round-off, and that of its argument, which must not excuse a jump.
      const double allowed =
          1e-13 * std::max(-*least, *most) + 4 * DBL_EPSILON * largest +
          std::min(8 * round_off / (panel.end - panel.start), 1e-6) * (*most - *least);
      for (std::size_t i = 0; i < checks.size(); ++i)
        panel.is_rough =
            panel.is_rough || !std::isfinite(allowed) ||
            !(std::abs(polynomial_at(own, checks[i]) - own[degree + 1 + i]) <= allowed);
      panel.sign = *least >= 0 ? 1 : *most <= 0 ? -1 : 0;
      if (panel.is_rough && panel.end - panel.start > 2 * parts * round_off)
        rough.push_back(index);
    }
    return rough;
  }

  const std::function<double(double)> function;
  const Panel whole;
  const int roots;
  std::vector<Panel> panels;
  std::vector<double> values; ///< By panel: at the nodes, then at the checks.
  double largest = 0;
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
