#include "output/probe_record.h"
#include "ocean/ocean_model.h"

#include <boost/math/tools/minima.hpp>

#include <algorithm>
#include <charconv>

namespace ostrovsky::internal {
namespace {

/// A step holds one period of a wave at most, so these find each crest.
constexpr int looks_in_a_step = 16;
/// Of the amplitude. The cheap course is no further off than this.
constexpr double doubt = 0.02;

ProbeExtremes extremes_of(const TimeFunction &course, double start, double end, bool polish) {
  ProbeExtremes found;
  const double spacing = (end - start) / looks_in_a_step;
  for (int i = 0; i <= looks_in_a_step; ++i) {
    const double time = i == looks_in_a_step ? end : start + i * spacing;
    found.offer(time, course(time));
  }
  for (const double direction : {1, -1}) {
    if (!polish)
      break;
    const double near = direction > 0 ? found.time_of_max : found.time_of_min;
    const auto time_at = [&](double offset) {
      return std::clamp(near + offset * spacing, start, end);
    };
    constexpr int bits = 20;
    const double time = time_at(
        boost::math::tools::brent_find_minima(
            [&](double offset) { return -direction * course(time_at(offset)); }, -1.0, 1.0, bits)
            .first);
    found.offer(time, course(time));
  }
  return found;
}

} // namespace

void ProbeExtremes::offer(double time, double value) {
  if (value < min) {
    min = value;
    time_of_min = time;
  }
  if (value > max) {
    max = value;
    time_of_max = time;
  }
}

std::vector<ProbeRow> parse_probe_rows(std::string_view text) {
  std::vector<ProbeRow> rows;
  const char *const end = text.data() + text.size();
  for (const char *at = std::find(text.data(), end, '\n'); at != end && at + 1 != end;) {
    if (*at == '\n')
      rows.emplace_back();
    at = std::from_chars(at + 1, end, rows.back().emplace_back()).ptr;
  }
  return rows;
}

ProbeRecord::ProbeRecord(const OutputSettings &output, const Domain &domain, double time,
                         std::vector<ProbeExtremes> so_far)
    : extremes(std::move(so_far)), output(output), last_time(time) {
  extremes.resize(output.probes.size());
  // No wave of the model is narrower than the depth, and the jumps between cells count for little
  // over such a distance.
  constexpr double part_of_depth = 0.03;
  for (const double x : output.ocean ? output.probes : std::vector<double>())
    for (const int side : {-1, 1})
      beside.push_back(std::clamp(x + side * part_of_depth * output.ocean->transect.depth(x),
                                  domain.left, domain.right));
  for (const double y : output.ocean ? output.probe_lines : std::vector<double>())
    beside_lines.insert(beside_lines.end(), 2, y);
}

void ProbeRecord::add_slopes(const std::vector<double> &values_beside) {
  std::vector<double> &row = slopes.emplace_back();
  for (std::size_t i = 0; i < beside.size(); i += 2)
    row.push_back((values_beside[i + 1] - values_beside[i]) / (beside[i + 1] - beside[i]));
}

std::vector<double> ProbeRecord::row_times(double until) const {
  std::vector<double> times;
  if (!output.probe_interval)
    return times;
  const auto rows_up_to = [&](double time) {
    return static_cast<long>(time / *output.probe_interval * (1 + 1e-14));
  };
  for (long row = rows_up_to(last_time) + 1; row <= rows_up_to(until); ++row)
    times.push_back(static_cast<double>(row) * *output.probe_interval);
  return times;
}

std::vector<ProbeRow> ProbeRecord::follow(const Solution &solution) {
  if (output.probes.empty())
    return {};
  const double now = solution.time();
  slopes.clear();
  if (!beside.empty() && (now == last_time || !output.probe_interval))
    add_slopes(solution.values_at(beside, beside_lines));
  ProbeRow at_end = solution.values_at(output.probes, output.probe_lines);
  for (std::size_t probe = 0; probe < extremes.size(); ++probe)
    extremes[probe].offer(now, at_end[probe]);
  at_end.insert(at_end.begin(), now);
  if (now == last_time)
    return {at_end};

  // The exact course is dear, so it is taken only where a row or a new extreme may need it.
  const std::vector<double> times = row_times(now);
  const double amplitude = solution.diagnostics().max - solution.diagnostics().min;
  const std::vector<TimeFunction> rough =
      solution.course_at(output.probes, output.probe_lines, HUGE_VAL);
  std::vector<std::size_t> chosen;
  std::vector<double> places;
  std::vector<double> lines;
  for (std::size_t probe = 0; probe < extremes.size(); ++probe) {
    const ProbeExtremes seen = extremes_of(rough[probe], last_time, now, false);
    const double margin = std::min(doubt * amplitude, seen.max - seen.min);
    if (!times.empty() || seen.max + margin > extremes[probe].max ||
        seen.min - margin < extremes[probe].min) {
      chosen.push_back(probe);
      places.push_back(output.probes[probe]);
      if (!output.probe_lines.empty())
        lines.push_back(output.probe_lines[probe]);
    }
  }
  if (!times.empty()) {
    places.insert(places.end(), beside.begin(), beside.end());
    lines.insert(lines.end(), beside_lines.begin(), beside_lines.end());
  }
  const std::vector<TimeFunction> exact =
      places.empty() ? std::vector<TimeFunction>()
                     : solution.course_at(places, lines, output.probe_accuracy * amplitude);
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const ProbeExtremes seen = extremes_of(exact[i], last_time, now, true);
    extremes[chosen[i]].offer(seen.time_of_min, seen.min);
    extremes[chosen[i]].offer(seen.time_of_max, seen.max);
  }
  last_time = now;
  if (!output.probe_interval)
    return {at_end};

  std::vector<ProbeRow> rows;
  for (const double time : times) {
    ProbeRow &row = rows.emplace_back(1, time);
    for (std::size_t probe = 0; probe < extremes.size(); ++probe) {
      row.push_back(exact[probe](time));
      extremes[probe].offer(time, row.back());
    }
    std::vector<double> values_beside;
    for (std::size_t i = extremes.size(); i < exact.size(); ++i)
      values_beside.push_back(exact[i](time));
    add_slopes(values_beside);
  }
  return rows;
}

} // namespace ostrovsky::internal
