#include "casts/doubts.h"

#include "base/statistics.h"
#include "ocean/seawater.h"
#include "ocean/vertical_mode.h"

#include <ostrovsky/error.h>

#include <fmt/core.h>

namespace ostrovsky::internal {

namespace {

/// Changes of c and of α that are worth a warning.
constexpr double notable_speed = 0.02, notable_alpha = 0.05;

/// Replaces each unstable stretch by its mean, where the column has sorted it.
std::vector<double> mixed(const std::vector<double> &densities) {
  std::vector<std::pair<double, std::size_t>> layers;
  for (const double density : densities) {
    layers.emplace_back(density, 1);
    while (layers.size() > 1 && layers.back().first < layers.end()[-2].first) {
      const auto [mean, count] = layers.back();
      layers.pop_back();
      layers.back().second += count;
      layers.back().first +=
          (mean - layers.back().first) * double(count) / double(layers.back().second);
    }
  }
  std::vector<double> result;
  for (const auto &[mean, count] : layers)
    result.insert(result.end(), count, mean);
  return result;
}

class Doubts {
public:
  Doubts(const RawCast &cast, const Stratification &column, double depth, int mode,
         Remarks &remarks)
      : cast(cast), column(column), depth(depth), mode(mode), remarks(remarks),
        contrast(column.densities.back() - column.densities[0]) {}

  void of_inversions() {
    if (column.unsorted == column.densities)
      return;
    Stratification other = column;
    other.densities = mixed(column.unsorted);
    if (const auto change = difference(other))
      warn(fmt::format("The result hangs on samples that are unstable: mixing them, in place of "
                       "sorting them, changes {}.",
                       *change));
  }

  /// A jump to the first or the last sample, where the water beside it is calm.
  void of_ends() {
    const std::vector<double> &rho = column.densities;
    const std::size_t last = rho.size() - 1;
    if (rho.size() < 10)
      return;
    const std::size_t top = rho[0] == rho[1] ? 1 : 0;
    for (const bool at_top : {true, false})
      for (std::size_t count = 1; count <= 2; ++count) {
        const std::size_t end = at_top ? top : last;
        const std::size_t sound = at_top ? top + count : last - count;
        const std::size_t beyond = at_top ? sound + 2 : sound - 2;
        if (slope(end, sound) < 5 * slope(sound, beyond) ||
            std::abs(rho[end] - rho[sound]) < 0.03 * contrast)
          continue;
        Stratification other = column;
        std::fill(other.densities.begin() + long(at_top ? 0 : sound),
                  other.densities.begin() + long(at_top ? sound : last) + 1, rho[sound]);
        if (const auto change = difference(other)) {
          warn(fmt::format(
              "The result hangs on the {} sample(s) {} {:.4g} m: to leave them out changes {}.{}",
              count, at_top ? "above" : "below", column.depths[sound], *change,
              at_top ? " --top (Ocean/Cast top) does that." : ""));
          break;
        }
      }
  }

  /// Where samples were dropped as bad, and nothing else covers their depths.
  void of_gaps() {
    std::vector<std::size_t> dropped(column.depths.size() + 1);
    Extent beneath;
    for (std::size_t row = 0; row < cast.verdicts.size(); ++row) {
      const Verdict verdict = cast.verdicts[row];
      double level = cast.all.samples[row].level;
      if (verdict == Verdict::kept || verdict >= Verdict::soak || verdict == Verdict::in_air ||
          !(level >= 0 && level < 12000) || (verdict == Verdict::spike && level > column.bottom()))
        continue;
      level = cast.all.levels_are_pressures ? seawater::depth_at(level, 45) : level;
      ++dropped[std::upper_bound(column.depths.begin(), column.depths.end(), level) -
                column.depths.begin()];
      beneath.include(level);
    }
    if (depth >= column.bottom() && beneath.most > 1.02 * column.bottom())
      warn(fmt::format("The good samples end at {:.4g} m, but the cast goes on to {:.4g} m. The "
                       "coefficients are those of the lesser depth.",
                       column.bottom(), beneath.most));
    std::size_t worst = 0;
    for (std::size_t i = 1; i < column.depths.size(); ++i)
      if (dropped[i] > 0 && column.depths[i - 1] < depth &&
          (worst == 0 || weight(i) > weight(worst)))
        worst = i;
    if (worst == 0)
      return;
    // The change of density may lie anywhere in the gap; at the top, the gradient may go on.
    Stratification other = column;
    const bool at_top =
        worst == 1 && column.densities[0] == column.densities[1] && column.depths.size() > 4;
    if (at_top) {
      other.densities[0] -= column.density_at(2 * column.depths[1]) - column.densities[1];
    } else {
      other.depths.insert(other.depths.begin() + long(worst),
                          (column.depths[worst - 1] + column.depths[worst]) / 2);
      other.densities.insert(other.densities.begin() + long(worst),
                             0.15 * column.densities[worst - 1] + 0.85 * column.densities[worst]);
    }
    if (const auto change = difference(other))
      warn(fmt::format("There is no good sample between {:.4g} and {:.4g} m. Another guess for "
                       "that water changes {}.",
                       column.depths[worst - 1], column.depths[worst], *change));
  }

  /// Scans on deck show where the pressure sensor has its zero.
  void of_pressure_on_deck() {
    std::vector<double> levels;
    for (const Cast::Sample &sample : cast.all.samples)
      if (sample.salinity < 0.3 && std::abs(sample.level) < 6)
        levels.push_back(sample.level);
    const double offset = median(levels);
    const auto steady = std::count_if(levels.begin(), levels.end(), [&](double level) {
      return std::abs(level - offset) < 0.15;
    });
    if (!cast.all.has_density && column.densities[0] > 1010 && steady >= 10 &&
        std::abs(offset) > std::max(0.5, 0.005 * depth))
      warn(fmt::format("The scans in air are at {:.2g} m, not at zero. If the pressure is off by "
                       "that, so are all depths, and c by about {:.0f} %; correct it in the file.",
                       offset, std::ceil(200 * std::abs(offset) / depth)));
  }

  /// Two casts in one table, sorted by depth.
  void of_repeated_depths() {
    std::vector<Cast::Sample> samples = cast.kept().samples;
    std::stable_sort(samples.begin(), samples.end(),
                     [](auto &a, auto &b) { return a.level < b.level; });
    std::size_t unlike = 0;
    for (std::size_t i = 1; i < samples.size(); ++i)
      if (samples[i].level == samples[i - 1].level)
        unlike += std::abs(surface_density(cast.all, samples[i]) -
                           surface_density(cast.all, samples[i - 1])) > 0.03 * contrast
                      ? 1
                      : 0;
    if (unlike >= 4 && 10 * unlike > samples.size())
      warn("Samples at the same depth differ much, and were averaged. If they are of several "
           "casts, name the column that tells them apart, as --columns 'station=1'.");
  }

  /// Cold water is more compressible, so σ₀ understates the stratification at depth. To say by how
  /// much, the density is put down to temperature alone.
  void of_surface_reference() {
    constexpr double deep = 500, salinity = 34.9;
    if (!cast.all.has_density || depth < deep)
      return;
    Cast model;
    model.temperature_is_potential = true;
    const double offset =
        std::max(0.0, column.densities.back() - seawater::density(salinity, 1, 0));
    for (std::size_t i = 0; i < column.depths.size(); ++i) {
      double temperature = 15;
      for (int iteration = 0; iteration < 60; ++iteration)
        temperature = std::clamp(temperature + 4 * (seawater::density(salinity, temperature, 0) +
                                                    offset - column.densities[i]),
                                 0.0, 40.0);
      model.samples.push_back({column.depths[i], 0, temperature, salinity});
    }
    try {
      Remarks ignored;
      if (const auto change = difference(Stratification(model, ignored)))
        warn(fmt::format("Potential density at the surface's pressure (sigma) understates the "
                         "stratification of deep water. Temperature and salinity would change {}, "
                         "by estimate; give those instead.",
                         *change));
    } catch (const InputError &) {
      // No sea water has these densities, so there is no estimate.
    }
  }

private:
  double slope(std::size_t a, std::size_t b) const {
    return (column.densities[a] - column.densities[b]) / (column.depths[a] - column.depths[b]);
  }

  double weight(std::size_t i) const {
    const std::size_t below = i == 1 && column.densities[0] == column.densities[1]
                                  ? std::min<std::size_t>(2, column.depths.size() - 1)
                                  : i;
    return (column.densities[below] - column.densities[below - 1]) *
           (column.depths[i] - column.depths[i - 1]);
  }

  /// In words, if it is notable.
  std::optional<std::string> difference(const Stratification &other) {
    if (!own)
      own = solve_vertical_mode(column, depth, mode);
    try {
      const ModeCoefficients theirs = solve_vertical_mode(other, depth, mode);
      const double speed = theirs.speed / own->speed - 1;
      // α passes through zero, and is then measured against c/H.
      const double alpha =
          (theirs.alpha - own->alpha) /
          std::copysign(std::max(std::abs(own->alpha), own->speed / depth), own->alpha);
      if (std::abs(speed) < notable_speed && std::abs(alpha) < notable_alpha)
        return std::nullopt;
      return fmt::format("c by {:+.0f} % and alpha by {:+.0f} %", 100 * speed, 100 * alpha);
    } catch (const InputError &) {
      return "everything: no stratification is left";
    }
  }

  void warn(const std::string &text) { remarks.warnings.push_back(cast.all.name + ": " + text); }

  const RawCast &cast;
  const Stratification &column;
  const double depth;
  const int mode;
  Remarks &remarks;
  const double contrast;
  std::optional<ModeCoefficients> own;
};

} // namespace

void voice_doubts(const RawCast &cast, const Stratification &column, double depth, int mode,
                  Remarks &remarks) {
  Doubts doubts(cast, column, depth, mode, remarks);
  doubts.of_inversions();
  doubts.of_ends();
  doubts.of_gaps();
  doubts.of_pressure_on_deck();
  doubts.of_repeated_depths();
  doubts.of_surface_reference();
}

} // namespace ostrovsky::internal
