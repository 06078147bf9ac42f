#include "ocean/smoothing.h"

#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/require.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

constexpr double width_in_deviations = 2.3548;

/// Where the Gaussian is cut off, in standard deviations.
constexpr double reach = 6;

/// Beyond an end, the samples go on as their image in that point.
double continued(const std::vector<double> &samples, long i, bool periodic) {
  const long last = static_cast<long>(samples.size()) - 1;
  const long turns = (i >= 0 ? i : i - last + 1) / last;
  const long rest = i - turns * last;
  if (periodic)
    return samples[rest];
  const double rise = samples[last] - samples[0];
  return turns % 2 == 0 ? samples[rest] + double(turns) * rise
                        : 2 * samples[last] - samples[last - rest] + double(turns - 1) * rise;
}

} // namespace

SpaceFunction smoothed_bottom(const Coefficient &depth, const Domain &domain, double length,
                              Remarks &remarks) {
  const double deviation = length / width_in_deviations;
  const auto nodes =
      static_cast<long>(std::clamp(std::ceil(4 * domain.length() / deviation), 32.0, 5e4));
  const long stride = std::max(4L, 16384 / nodes);
  const double spacing = domain.length() / double(nodes * stride);
  std::vector<double> samples;
  for (long i = 0; i <= nodes * stride; ++i) {
    const double x = std::min(domain.left + spacing * double(i), domain.right);
    samples.push_back(depth(x));
    require(samples.back() > 0, "The depth must be positive, but is {:g} m at x = {:g}.",
            samples.back(), x);
  }
  const auto half = static_cast<long>(reach * deviation / spacing);
  std::vector<double> x;
  std::vector<double> smooth;
  for (long node = 0; node <= nodes; ++node) {
    double sum = 0;
    double weights = 0;
    for (long i = -half; i <= half; ++i) {
      const double weight = std::exp(-square(double(i) * spacing / deviation) / 2);
      sum += weight * continued(samples, node * stride + i, domain.periodic());
      weights += weight;
    }
    x.push_back(domain.left + spacing * double(node * stride));
    smooth.push_back(sum / weights);
  }
  SpaceFunction result = interpolate(std::move(x), std::move(smooth));

  double squares = 0;
  double largest = 0;
  double place = 0;
  double relative = 0;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double at = domain.left + spacing * double(i);
    const double change = std::abs(result(at) - samples[i]);
    squares += square(change) / double(samples.size());
    relative = std::max(relative, change / samples[i]);
    place = change > largest ? at : place;
    largest = std::max(largest, change);
  }
  constexpr double changes_the_waves = 0.3;
  (relative > changes_the_waves ? remarks.warnings : remarks.notes)
      .push_back(
          fmt::format("Smoothed the bottom over {:.0f} m (Ocean/Smoothing). That changed it by "
                      "{:.3g} m rms, and by at most {:.3g} m (at x = {:.0f} m) or {:.0f} %.",
                      length, std::sqrt(squares), largest, place, 100 * relative));
  return result;
}

} // namespace ostrovsky::internal
