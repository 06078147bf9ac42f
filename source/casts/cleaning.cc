#include "casts/cleaning.h"

#include "base/statistics.h"
#include "ocean/seawater.h"

#include <fmt/core.h>

#include <array>

namespace ostrovsky::internal {

namespace {

using Sample = Cast::Sample;

/// The samples that are still kept, in the order of the file.
class Survivors {
public:
  explicit Survivors(RawCast &cast) : cast(cast) {
    for (std::size_t row = 0; row < cast.verdicts.size(); ++row)
      if (cast.verdicts[row] == Verdict::kept)
        rows.push_back(row);
  }

  std::size_t size() const { return rows.size(); }
  const Sample &operator[](std::size_t i) const { return cast.all.samples[rows[i]]; }
  std::vector<double> values(double Sample::*part) const {
    std::vector<double> all(size());
    for (std::size_t i = 0; i < size(); ++i)
      all[i] = (*this)[i].*part;
    return all;
  }
  void drop(std::size_t i, Verdict verdict) const { cast.verdicts[rows[i]] = verdict; }
  void sort_by_level() {
    std::stable_sort(rows.begin(), rows.end(), [&](auto a, auto b) {
      return cast.all.samples[a].level < cast.all.samples[b].level;
    });
  }

private:
  RawCast &cast;
  std::vector<std::size_t> rows;
};

double typical_step(const std::vector<double> &values, std::size_t first, std::size_t last) {
  std::vector<double> steps;
  for (std::size_t i = first + 1; i < std::min(last, values.size()); ++i)
    steps.push_back(std::abs(values[i] - values[i - 1]));
  return median(steps);
}

/// The extent without the outermost hundredth at each end.
Extent robust_extent(std::vector<double> values) {
  const auto outer = long(values.size() / 100);
  std::nth_element(values.begin(), values.begin() + outer, values.end());
  const double least = values[outer];
  std::nth_element(values.begin(), values.end() - 1 - outer, values.end());
  return Extent({least, values.end()[-1 - outer]});
}

/// A pressure that leaps away for a scan or a few, and comes back.
void drop_level_spikes(const Survivors &samples) {
  const std::vector<double> levels = samples.values(&Sample::level);
  const double leap =
      std::max(0.05 * robust_extent(levels).span(), 10 * typical_step(levels, 0, levels.size()));
  for (std::size_t i = 1; i + 1 < levels.size(); ++i)
    for (std::size_t end = i + 1;
         end < std::min(i + 4, levels.size()) && std::abs(levels[i] - levels[i - 1]) > leap; ++end)
      if (std::abs(levels[end] - levels[end - 1]) > leap &&
          std::abs(levels[end] - levels[i - 1]) < leap / 2) {
        for (; i < end; ++i)
          samples.drop(i, Verdict::spike);
        break;
      }
}

/// A CTD waits some metres down for its pump, comes up, and only then descends.
void drop_soak(const Survivors &samples, const std::vector<double> &levels, std::size_t deepest) {
  std::size_t start = deepest;
  std::size_t cut = 0;
  std::vector<std::size_t> overtaken;
  for (std::size_t i = deepest; i-- > 0 && cut == 0;) {
    const double rise = levels[i] - levels[start];
    if (rise < 0)
      start = i;
    else if (rise > std::max({levels[start], 1.0, 0.002 * levels[deepest]}) && start >= 3 &&
             levels[start] < 0.2 * levels[deepest])
      cut = start;
    else if (levels[i] < std::min(15.0, 0.2 * levels[deepest]))
      overtaken.push_back(i);
  }
  for (std::size_t i = 0; i < cut; ++i)
    samples.drop(i, Verdict::soak);
  // Where it waited without coming up, the last scans at each depth are the best. A table that
  // repeats every depth has not waited.
  const auto near_the_top =
      std::count_if(levels.begin(), levels.begin() + long(deepest),
                    [&](double level) { return level < std::min(15.0, 0.2 * levels[deepest]); });
  const bool all_repeat = typical_step(levels, std::size_t(near_the_top), deepest) == 0;
  for (const std::size_t i : overtaken)
    if (overtaken.size() >= 5 && !all_repeat && i >= cut)
      samples.drop(i, Verdict::soak);
}

/// Keeps one passage through the column: the descent, unless little of it was recorded.
void keep_one_pass(const Survivors &samples) {
  const std::vector<double> levels = samples.values(&Sample::level);
  const auto deepest = std::max_element(levels.begin(), levels.end());
  const double down = *deepest - *std::min_element(levels.begin(), deepest + 1);
  const double up = *deepest - *std::min_element(deepest, levels.end());
  double travelled = 0;
  for (std::size_t i = 1; i < levels.size(); ++i)
    travelled += std::abs(levels[i] - levels[i - 1]);
  const double range = std::max(down, up);
  if (travelled > range * std::max(3.0, 0.1 * double(levels.size())) ||
      typical_step(levels, 0, levels.size()) > 0.25 * range)
    return; // The rows are in no order.
  const auto turn = std::size_t(deepest - levels.begin());
  const bool descends = down >= up / 2;
  if (std::min(down, up) >= 0.02 * range)
    for (std::size_t i = descends ? turn + 1 : 0; i < (descends ? levels.size() : turn); ++i)
      samples.drop(i, Verdict::return_trip);
  if (descends)
    drop_soak(samples, levels, turn);
}

/// Fresh water under salt water, ice, or a temperature of exactly zero in warm water, is a broken
/// wire.
void drop_drop_outs(Survivors samples) {
  samples.sort_by_level();
  const double salty = robust_extent(samples.values(&Sample::salinity)).most;
  double salt_above = 0;
  double heat_above = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const Sample &sample = samples[i];
    const bool no_salt = sample.salinity < 0.3 * salt_above ||
                         (salty > 20 && sample.salinity == 0 && sample.temperature == 0);
    const double freezing = -2.3 - 7.6e-4 * sample.level; // Of the saltiest sea.
    if (no_salt || sample.temperature < freezing || (sample.temperature == 0 && heat_above > 5)) {
      samples.drop(i, Verdict::drop_out);
      continue;
    }
    heat_above = i + 1 < samples.size() ? sample.temperature : 0;
    if (i > 0 && std::min(sample.salinity, samples[i - 1].salinity) > 5)
      salt_above = std::min(sample.salinity, samples[i - 1].salinity);
  }
}

/// The cell fills within the top metres. Without a scan in air to show it, only a sample or two
/// with half the salinity are taken for that, and a warning says so.
void drop_scans_in_air(RawCast &cast, Remarks &remarks) {
  Survivors samples(cast);
  samples.sort_by_level();
  const double bottom = samples[samples.size() - 1].level;
  const double zone = std::min(1.5, 0.15 * bottom);
  std::size_t first_below = 0;
  while (first_below < samples.size() && samples[first_below].level <= zone)
    ++first_below;
  const std::size_t sound = std::max<std::size_t>(first_below, 2);
  if (sound + 3 > samples.size())
    return;
  std::vector<double> salinities = samples.values(&Sample::salinity);
  const double below =
      median({salinities.begin() + long(sound), salinities.begin() + long(sound + 3)});
  const double spread = robust_extent({salinities.begin() + long(sound), salinities.end()}).span();
  const bool was_in_air =
      std::any_of(cast.all.samples.begin(), cast.all.samples.end(), [&](const Sample &s) {
        return s.level < std::min(zone, 0.6) && s.salinity < 0.3;
      });
  std::optional<std::size_t> judged;
  for (std::size_t i = 0; i < sound && below > 5 && bottom > 3; ++i) {
    const bool filling =
        was_in_air && i < first_below && salinities[i] < below - 0.5 * spread - 0.02;
    const bool half_empty = salinities[i] < 0.5 * below && spread < 0.25 * below &&
                            samples[i].level < std::min(5.0, 0.1 * bottom) && sound <= 3 &&
                            samples.size() >= 10;
    if (filling || half_empty)
      samples.drop(i, Verdict::in_air);
    if ((filling || half_empty) && salinities[i] < 0.8 * below &&
        (samples[i].level > 0.6 || salinities[i] > 0.3) && (samples[i].level > 0.4 || !was_in_air))
      judged = i;
  }
  if (judged) // A lens of river water looks the same.
    remarks.warnings.push_back(
        fmt::format("{}: Took the salinity of {:.3g} at {:.3g} m for air in the cell. If that "
                    "water is real, keep it with --top 0 (Ocean/Cast top).",
                    cast.all.name, salinities[*judged], samples[*judged].level));
}

/// One value, such as 0 or 9.99, again and again at the top of a sea in which it otherwise varies.
void drop_fills_at_the_top(RawCast &cast, double Sample::*part, double least_jump,
                           Remarks &remarks) {
  Survivors samples(cast);
  samples.sort_by_level();
  const std::vector<double> values = samples.values(part);
  const auto first = std::size_t(
      std::find_if(values.begin(), values.end(), [&](double value) { return value != values[0]; }) -
      values.begin());
  if ((values[0] != 0 && values[0] != 9.99) || 5 * first > values.size() ||
      first + 3 > values.size() || values[first] - values[0] < least_jump ||
      values[first] == values.back())
    return;
  for (std::size_t i = 0; i < first; ++i)
    samples.drop(i, Verdict::drop_out);
  remarks.warnings.push_back(
      fmt::format("{}: Took the values of exactly {:g} above {:.3g} m for gaps. If that water is "
                  "real, keep it with --top 0 (Ocean/Cast top).",
                  cast.all.name, values[0], samples[first].level));
}

/// A stable column is its own running median, however sharp its layers. So only unstable water can
/// be taken for a spike, and only if it stands out from the steps around it.
void drop_spikes(RawCast &cast) {
  Survivors samples(cast);
  samples.sort_by_level();
  const std::size_t count = samples.size();
  std::vector<double> densities(count);
  for (std::size_t i = 0; i < count; ++i)
    densities[i] = surface_density(cast.all, samples[i]);
  const double notable = 0.02 * robust_extent(densities).span() + 0.002;
  const std::size_t reach = std::clamp<std::size_t>(count / 200, 2, 25);
  for (std::size_t i = 0; i < count && count >= 7; ++i) {
    const std::size_t half = std::min({reach, i, count - 1 - i});
    double excess = std::abs(densities[i] - median({densities.begin() + long(i - half),
                                                    densities.begin() + long(i + half + 1)}));
    if (i == 0)
      excess = densities[0] - median({densities[1], densities[2], densities[3]});
    else if (i == count - 1)
      excess = median({densities[i - 1], densities[i - 2], densities[i - 3]}) - densities[i];
    else if (half == 1) // Beside an end, which may itself be the spike.
      excess = std::min(excess, std::abs(densities[i] - densities[i == 1 ? 2 : i - 1]));
    const std::size_t around = 2 * reach + 1;
    if (excess > notable &&
        excess > 3 * typical_step(densities, i - std::min(i, around), i + around + 1))
      samples.drop(i, Verdict::spike);
  }
}

} // namespace

const char *describe(Verdict verdict) {
  constexpr std::array words{"kept",           "with missing values", "with impossible values",
                             "flagged as bad", "with the pump off",   "in air",
                             "in drop-outs",   "in spikes",           "in the soak",
                             "in the upcast",  "above the top"};
  return words[static_cast<std::size_t>(verdict)];
}

double surface_density(const Cast &cast, const Cast::Sample &sample) {
  if (cast.has_density)
    return sample.density;
  const double from = cast.temperature_is_potential ? 0 : sample.level;
  return seawater::density(
      sample.salinity,
      seawater::adiabatic_temperature(sample.salinity, sample.temperature, from, 0), 0);
}

Cast RawCast::kept() const {
  Cast cast = all;
  cast.samples.clear();
  for (std::size_t row = 0; row < verdicts.size(); ++row)
    if (verdicts[row] == Verdict::kept)
      cast.samples.push_back(all.samples[row]);
  return cast;
}

void clean(RawCast &cast, std::optional<double> top, Remarks &remarks) {
  const auto enough = [&] {
    return std::count(cast.verdicts.begin(), cast.verdicts.end(), Verdict::kept) >= 3;
  };
  if (enough())
    drop_level_spikes(Survivors(cast));
  if (enough())
    keep_one_pass(Survivors(cast));
  if (top) {
    const double level = cast.all.levels_are_pressures
                             ? seawater::pressure_at(*top, cast.all.latitude.value_or(45))
                             : *top;
    const Survivors samples(cast);
    for (std::size_t i = 0; i < samples.size(); ++i)
      if (samples[i].level < level * (1 - 1e-3)) // A sample at that depth stays.
        samples.drop(i, Verdict::above_top);
  } else if (enough() && !cast.all.has_density) {
    drop_scans_in_air(cast, remarks);
    for (const auto &[part, jump] :
         {std::pair{&Sample::salinity, 10.0}, {&Sample::temperature, 8.0}})
      if (enough())
        drop_fills_at_the_top(cast, part, jump, remarks);
  }
  if (enough() && !cast.all.has_density)
    drop_drop_outs(Survivors(cast));
  if (enough())
    drop_spikes(cast);
}

} // namespace ostrovsky::internal
