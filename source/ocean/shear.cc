#include "ocean/shear.h"

#include "base/numbers.h"

#include <fmt/format.h>

#include <optional>

namespace ostrovsky::internal {

namespace {

struct UnstableLayer {
  double top, bottom, richardson;
};

/// The one with the greatest change of speed across it. Any trace of shear in mixed water has a
/// Richardson number of zero, so a layer with less than `least_change` is passed over.
std::optional<UnstableLayer> find_unstable_layer(const Stratification &column,
                                                 const Current &current,
                                                 const std::vector<double> &nodes,
                                                 double least_change) {
  const double reference = column.mean_density(-nodes[0]);
  std::optional<UnstableLayer> worst;
  UnstableLayer layer{0, 0, 0};
  double change = 0;
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    const double above = std::abs(nodes[i]);
    const double below = -nodes[i - 1];
    const double step = std::abs(current.at(above) - current.at(below));
    const double richardson =
        column.buoyancy_between(above, below, reference) / square(step / (below - above));
    if (!(richardson < 0.25)) {
      change = 0;
      continue;
    }
    layer = change == 0
                ? UnstableLayer{above, below, richardson}
                : UnstableLayer{above, layer.bottom, std::min(layer.richardson, richardson)};
    change += step;
    if (change > least_change) {
      least_change = change;
      worst = layer;
    }
  }
  return worst;
}

} // namespace

void ShearWatch::look_at(const Stratification &column, const Current &current,
                         const VerticalMode &mode, const std::string &place) {
  if (!current)
    return;
  const auto once = [&](bool &said, const std::string &message) {
    if (!said)
      remarks.warnings.push_back(message);
    said = true;
  };
  if (const auto layer =
          find_unstable_layer(column, current, mode.shape.nodes, 0.01 * mode.still_speed))
    once(is_unstable,
         fmt::format(
             "The Richardson number is below 1/4 between the depths {:.3g} and {:.3g} m{}, and "
             "falls to {:.2g}. The current may be unstable there, which the model leaves out.",
             layer->top, layer->bottom, place, layer->richardson));
  if (mode.lead < 0.1 * mode.still_speed)
    once(is_nearly_critical,
         fmt::format("The wave outruns the fastest water by only {:.2g} m/s{}. So near to a "
                     "critical layer, the coefficients hang on the details of the current.",
                     mode.lead, place));
  if (mode.speed <= 0)
    once(is_swept_back, fmt::format("The current sweeps the wave back{}: its speed is {:.3g} m/s. "
                                    "Waves from the left do not pass there.",
                                    place, mode.speed));
  constexpr double fastest_ocean_current = 3;
  for (const double z : mode.shape.nodes)
    if (std::abs(current.at(-z)) > fastest_ocean_current && !is_too_fast)
      once(is_too_fast,
           fmt::format("The current is {:.3g} m/s{}, which is hardly found at sea. Is it in cm/s?",
                       current.at(-z), place));
}

} // namespace ostrovsky::internal
