#include "ocean/stratification.h"

#include "base/require.h"
#include "ocean/seawater.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

using Sample = Cast::Sample;
using Samples = std::vector<Sample>;

/// More levels than this, as in a raw cast, are averaged in bins.
constexpr std::size_t most_levels = 4000;

bool is_shallower(const Sample &a, const Sample &b) {
  return a.level < b.level;
}

/// Two samples at one depth, each like its own neighbour, are how people write an interface.
void separate_interfaces(Samples &samples) {
  const auto contrast = [](const Sample &a, const Sample &b) {
    return std::abs(a.density - b.density) + 0.2 * std::abs(a.temperature - b.temperature) +
           0.8 * std::abs(a.salinity - b.salinity);
  };
  for (std::size_t i = 1; i + 2 < samples.size(); ++i) {
    const double room = std::min(samples[i].level - samples[i - 1].level,
                                 samples[i + 2].level - samples[i + 1].level);
    const double beside =
        contrast(samples[i - 1], samples[i]) + contrast(samples[i + 1], samples[i + 2]);
    if (samples[i].level == samples[i + 1].level && room > 0 &&
        contrast(samples[i], samples[i + 1]) > 5 * beside) {
      samples[i].level -= 1e-4 * room;
      samples[i + 1].level += 1e-4 * room;
    }
  }
}

/// The mean of each run of sorted samples that lies within `width`.
Samples averaged(const Samples &samples, double width) {
  Samples means;
  for (std::size_t first = 0, last = 0; first < samples.size(); first = last) {
    Sample mean = samples[first];
    for (last = first + 1;
         last < samples.size() && samples[last].level - samples[first].level <= width; ++last)
      for (const auto part :
           {&Sample::level, &Sample::density, &Sample::temperature, &Sample::salinity})
        mean.*part += (samples[last].*part - mean.*part) / static_cast<double>(last - first + 1);
    means.push_back(mean);
  }
  means.back().level = samples.back().level;
  return means;
}

/// Adds up the differences between neighbours brought adiabatically to the pressure between them,
/// which leaves out compression at every depth.
void compute_densities(Samples &samples, const Cast &cast, double latitude) {
  const auto pressure = [&](const Sample &sample) {
    return seawater::pressure_at(sample.level, latitude);
  };
  const auto density_at = [&](const Sample &sample, double target) {
    const double origin = cast.temperature_is_potential ? 0 : pressure(sample);
    return seawater::density(
        sample.salinity,
        seawater::adiabatic_temperature(sample.salinity, sample.temperature, origin, target),
        target);
  };
  samples[0].density = density_at(samples[0], 0);
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const double middle = (pressure(samples[i - 1]) + pressure(samples[i])) / 2;
    samples[i].density = samples[i - 1].density + density_at(samples[i], middle) -
                         density_at(samples[i - 1], middle);
  }
}

/// Compression alone adds about 0.0045 kg/m³ a metre, and a given density may include it.
bool looks_compressed(const Samples &samples) {
  std::size_t alike = 0;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    const double gradient =
        (samples[i].density - samples[i - 1].density) / (samples[i].level - samples[i - 1].level);
    alike += gradient > 0.004 && gradient < 0.0055 ? 1 : 0;
  }
  return 4 * alike > samples.size();
}

/// By the standard ocean, as a CTD's software does, unless the water is much lighter than that.
void convert_to_depths(Samples &samples, double latitude, bool has_density) {
  double mean_density = 0;
  for (const Sample &sample : samples)
    mean_density +=
        has_density ? sample.density : seawater::density(sample.salinity, sample.temperature, 0);
  mean_density /= static_cast<double>(samples.size());
  const double stretch = mean_density < 1015 ? seawater::density(35, 0, 0) / mean_density : 1;
  for (Sample &sample : samples)
    sample.level = stretch * seawater::depth_at(sample.level, latitude);
}

} // namespace

Stratification::Stratification(const Cast &cast, Remarks &remarks) {
  const auto note = [&](std::size_t count, const char *repair) {
    if (count > 0)
      remarks.notes.push_back(cast.name + ": " + fmt::format(fmt::runtime(repair), count));
  };
  const double latitude = cast.latitude.value_or(45);
  Samples samples = cast.samples;
  require(samples.size() >= 2, "{} has fewer than two good samples.", cast.name);
  if (cast.levels_are_pressures)
    convert_to_depths(samples, latitude, cast.has_density);
  if (samples.front().level > samples.back().level)
    std::reverse(samples.begin(), samples.end());
  std::stable_sort(samples.begin(), samples.end(), is_shallower);
  separate_interfaces(samples);
  const std::size_t given = samples.size();
  samples =
      averaged(samples, samples.back().level * (given > most_levels ? 1.0 / most_levels : 1e-9));
  note(given - samples.size(), "Averaged {} samples at repeated depths into their neighbours.");
  require(samples.size() >= 2, "{} has samples at only one depth.", cast.name);

  if (!cast.has_density)
    compute_densities(samples, cast, latitude);
  else if (looks_compressed(samples))
    remarks.warnings.push_back(cast.name +
                               ": The density grows with depth as compression alone "
                               "would. If it is in-situ density, the waves come out too "
                               "fast: give temperature and salinity instead.");

  std::size_t inversions = 0;
  double trend = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    inversions += i > 0 && samples[i].density < samples[i - 1].density - 1e-9 ? 1 : 0;
    trend +=
        (samples[i].density - samples[0].density) * (double(2 * i + 1) - double(samples.size()));
    depths.push_back(samples[i].level);
    densities.push_back(samples[i].density);
  }
  unsorted = densities;
  std::sort(densities.begin(), densities.end());
  require(densities.back() - densities.front() > 1e-7,
          "{} has the same density at all depths, so there are no internal waves.", cast.name);
  require(trend > 0,
          "{}: The water gets lighter with depth. Check the columns; depth and z count from the "
          "surface.",
          cast.name);
  note(inversions, "Sorted {} density inversion(s) into a stable column.");
  if (depths[0] > 0) {
    (depths[0] > 0.1 * bottom() ? remarks.warnings : remarks.notes)
        .push_back(
            fmt::format("{}: Extended the cast from {:.3g} m to the surface as a mixed layer.",
                        cast.name, depths[0]));
    depths.insert(depths.begin(), 0.0);
    densities.insert(densities.begin(), double{densities[0]});
    unsorted.insert(unsorted.begin(), double{unsorted[0]});
  }
}

double Stratification::density_at(double depth) const {
  const auto i = std::upper_bound(depths.begin() + 1, depths.end() - 1, depth) - depths.begin();
  const double fraction = std::min((depth - depths[i - 1]) / (depths[i] - depths[i - 1]), 1.0);
  return densities[i - 1] + fraction * (densities[i] - densities[i - 1]);
}

double Stratification::mean_density(double depth) const {
  double mean = 0;
  for (std::size_t i = 0; i < depths.size() && depths[i] < depth; ++i) {
    const double below = i + 1 < depths.size() ? std::min(depths[i + 1], depth) : depth;
    mean += (below - depths[i]) / depth * density_at((depths[i] + below) / 2);
  }
  return mean;
}

double Stratification::buoyancy_between(double above, double below, double reference) const {
  return seawater::gravity / reference * (density_at(below) - density_at(above)) / (below - above);
}

void Stratification::extend_like(const Stratification &deeper) {
  const double end = bottom();
  const double offset = densities.back() - deeper.density_at(end);
  for (std::size_t i = 0; i < deeper.depths.size(); ++i)
    if (deeper.depths[i] > end) {
      depths.push_back(deeper.depths[i]);
      densities.push_back(deeper.densities[i] + offset);
      unsorted.push_back(densities.back());
    }
}

void Stratification::thin() {
  const double tolerance = 1e-4 * (densities.back() - densities.front());
  std::size_t kept = 0;
  double least = -HUGE_VAL; // The slopes from the last level kept that pass all those since.
  double most = HUGE_VAL;
  for (std::size_t i = 1; i < depths.size(); ++i) {
    const double slope = (densities[i] - densities[kept]) / (depths[i] - depths[kept]);
    if (slope < least || slope > most) {
      ++kept;
      depths[kept] = depths[i - 1];
      densities[kept] = densities[i - 1];
      least = -HUGE_VAL;
      most = HUGE_VAL;
    }
    const double rise = densities[i] - densities[kept];
    least = std::max(least, (rise - tolerance) / (depths[i] - depths[kept]));
    most = std::min(most, (rise + tolerance) / (depths[i] - depths[kept]));
  }
  depths.erase(depths.begin() + long(kept) + 1, depths.end() - 1);
  densities.erase(densities.begin() + long(kept) + 1, densities.end() - 1);
  unsorted = densities;
}

Stratification Stratification::blended_with(const Stratification &other, double part) const {
  Stratification blend = *this;
  blend.depths.clear();
  blend.densities.clear();
  std::set_union(depths.begin(), depths.end(), other.depths.begin(), other.depths.end(),
                 std::back_inserter(blend.depths));
  for (const double depth : blend.depths)
    blend.densities.push_back((1 - part) * density_at(depth) + part * other.density_at(depth));
  blend.unsorted = blend.densities;
  return blend;
}

} // namespace ostrovsky::internal
