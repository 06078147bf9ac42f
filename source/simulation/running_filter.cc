#include "simulation/running_filter.h"

#include "base/polynomial.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

/// A step of more intervals than this holds nothing that rings.
constexpr double longest_step = 64;

} // namespace

RunningFilter::RunningFilter(double interval, long length, Response response)
    : interval(interval), ring(length + 1), make_response(std::move(response)) {}

void RunningFilter::follow(const TimeFunction &signal, double since, double now, double step,
                           bool matters) {
  const bool after_gap = now - since > 1.5 * step; // Older checkpoints have no history.
  if (after_gap || step > longest_step * interval)
    blind_until = now + double(ring) * interval;
  else if (matters || !history.empty())
    add(signal, since, now);
}

void RunningFilter::add(const TimeFunction &signal, double from, double to) {
  static const GaussRule rule(4);
  if (response.empty())
    response = make_response();
  history.resize(ring);
  const double first = from / interval;
  const double last = to / interval;
  for (auto n = static_cast<long>(first); double(n) < last; ++n) {
    const double start = std::max(first - double(n), 0.0);
    const double span = std::min(last - double(n), 1.0) - start;
    for (std::size_t i = 0; i < rule.points.size(); ++i) {
      const double place = start + span * rule.points[i];
      const double part = span * rule.weights[i] * signal((double(n) + place) * interval);
      history[n % ring] += (1 - place) * part;
      history[(n + 1) % ring] += place * part;
    }
    if (double(n + 1) > last)
      break;
    result = 0;
    if (double(n) * interval >= blind_until)
      for (long age = 0; age + 1 < ring; ++age)
        result += response[age] * history[(n + ring - age) % ring];
    height = std::max(height, std::abs(result));
    history[(n + 2) % ring] = 0;
  }
}

void RunningFilter::transfer(Archive &archive, const std::string &prefix) {
  archive.newer_numbers(prefix + "history", history, ring);
  archive.newer_number(prefix + "blind until", blind_until);
  archive.newer_number(prefix + "result", result);
  archive.newer_number(prefix + "height", height);
}

} // namespace ostrovsky::internal
