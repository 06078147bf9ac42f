#include "ocean/chain_fit.h"

#include "base/interpolant.h"
#include "base/numbers.h"
#include "base/statistics.h"
#include "ocean/wave_water.h"

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {

namespace {

using Profile = std::function<double(double)>;

/// The state of rest is found from at most this many times.
constexpr std::size_t calibration_times = 1500;

/// For each trial amplitude, a value for each sensor.
using Responses = std::vector<std::vector<double>>;

class Fitter {
public:
  Fitter(const ChainRecord &record, const ModeShape &shape)
      : record(record), times(record.readings[0].size()), means(record.depths.size()) {
    // The trials are closest together near zero, so that small waves are found as well as large.
    constexpr int each_side = 192;
    constexpr double crowding = 5;
    for (int i = -each_side; i <= each_side; ++i) {
      trials.push_back(shape.largest_amplitude(i < 0 ? -1 : 1, least_stretch) *
                       std::sinh(crowding * std::abs(i) / each_side) / std::sinh(crowding));
      rest_depths.emplace_back();
      for (const double depth : record.depths)
        rest_depths.back().push_back(-shape.rest_height(trials.back(), -depth));
    }
    for (std::size_t sensor = 0; sensor < means.size(); ++sensor)
      means[sensor] = mean_of(record.readings[sensor]);
    const std::size_t count = std::min(times, calibration_times);
    for (std::size_t i = 0; i < count; ++i)
      some_times.push_back(
          static_cast<std::size_t>(irregular_fraction(int(i), int(count)) * double(times)));
  }

  /// Alternates between the amplitudes and the straight line from the profile to the readings.
  Responses on_cast(const Profile &profile) const {
    const Responses raw = responses_of(profile);
    Responses scaled = raw;
    std::vector<double> places(some_times.size(), double(trials.size() - 1) / 2);
    for (int iteration = 0; iteration < 60; ++iteration) {
      double count = 0, sum_x = 0, sum_y = 0, sum_xx = 0, sum_xy = 0;
      const double origin = raw[0][0];
      for_each_reading(some_times, places, [&](std::size_t sensor, double place, double reading) {
        const double x = response(raw, place, sensor) - origin;
        count += 1;
        sum_x += x;
        sum_y += reading;
        sum_xx += x * x;
        sum_xy += x * reading;
      });
      const double factor = (count * sum_xy - sum_x * sum_y) / (count * sum_xx - square(sum_x));
      for (std::size_t trial = 0; trial < raw.size(); ++trial)
        for (std::size_t sensor = 0; sensor < means.size(); ++sensor)
          scaled[trial][sensor] =
              sum_y / count + factor * (raw[trial][sensor] - origin - sum_x / count);
      places = best_places(scaled, some_times);
    }
    return scaled;
  }

  /// Waves smear the mean profile, so it is sharpened until they reproduce it.
  Responses on_own_mean() const {
    std::vector<double> rest = means;
    Responses responses = responses_of(through_sensors(rest));
    for (int iteration = 0; iteration < 10; ++iteration) {
      std::vector<double> places = best_places(responses, some_times);
      std::vector<double> amplitudes(places.size());
      std::transform(places.begin(), places.end(), amplitudes.begin(),
                     [&](double place) { return amplitude_at(place); });
      const double mean = mean_of(amplitudes);
      std::vector<double> numbers(trials.size());
      std::iota(numbers.begin(), numbers.end(), 0.0);
      for (std::size_t i = 0; i < places.size(); ++i)
        places[i] = std::isnan(places[i]) ? NAN : linear_at(trials, numbers, amplitudes[i] - mean);
      for_each_reading(some_times, places, [&](std::size_t sensor, double place, double reading) {
        rest[sensor] +=
            0.7 * (reading - response(responses, place, sensor)) / double(places.size());
      });
      responses = responses_of(through_sensors(rest));
    }
    return responses;
  }

  /// The part of the variance that is left.
  double misfit(const Responses &responses) const {
    return misfit(responses, some_times, best_places(responses, some_times));
  }

  ChainFit result(const Responses &responses, bool rests_on_cast) const {
    std::vector<std::size_t> all(times);
    std::iota(all.begin(), all.end(), 0);
    const std::vector<double> places = best_places(responses, all);
    ChainFit fit{{}, 1 - misfit(responses, all, places), rests_on_cast, 0};
    for (const double place : places) {
      fit.amplitudes.push_back(amplitude_at(place));
      fit.beyond_range += place <= 0 || place >= double(trials.size() - 1) ? 1 : 0;
    }
    return fit;
  }

private:
  /// Goes on straight beyond the outermost sensors.
  Profile through_sensors(const std::vector<double> &values) const {
    const std::vector<double> &depths = record.depths;
    const std::size_t last = depths.size() - 1;
    return [inside = interpolate(depths, values), top = depths[0], bottom = depths[last],
            above = (values[1] - values[0]) / (depths[1] - depths[0]),
            below = (values[last] - values[last - 1]) /
                    (depths[last] - depths[last - 1])](double depth) {
      return inside(depth) + above * std::min(depth - top, 0.0) +
             below * std::max(depth - bottom, 0.0);
    };
  }

  Responses responses_of(const Profile &profile) const {
    Responses responses = rest_depths;
    for (std::vector<double> &row : responses)
      std::transform(row.begin(), row.end(), row.begin(), profile);
    return responses;
  }

  /// A place is the number of a trial, or lies between two.
  std::size_t trial_before(double place) const {
    return std::min(static_cast<std::size_t>(place), trials.size() - 2);
  }

  double response(const Responses &responses, double place, std::size_t sensor) const {
    const std::size_t i = trial_before(place);
    return responses[i][sensor] +
           (place - double(i)) * (responses[i + 1][sensor] - responses[i][sensor]);
  }

  double amplitude_at(double place) const {
    if (std::isnan(place))
      return NAN;
    const std::size_t i = trial_before(place);
    return trials[i] + (place - double(i)) * (trials[i + 1] - trials[i]);
  }

  /// The least squares between a trial and the next, and their place.
  std::pair<double, double> best_after(const Responses &responses, std::size_t trial,
                                       std::size_t time) const {
    double misses = 0, product = 0, steps = 0;
    for (std::size_t sensor = 0; sensor < means.size(); ++sensor)
      if (const double miss = record.readings[sensor][time] - responses[trial][sensor];
          !std::isnan(miss)) {
        const double step = responses[trial + 1][sensor] - responses[trial][sensor];
        misses += miss * miss;
        product += miss * step;
        steps += step * step;
      }
    const double part = steps > 0 ? std::clamp(product / steps, 0.0, 1.0) : 0;
    return {misses - part * (2 * product - part * steps), double(trial) + part};
  }

  std::vector<double> best_places(const Responses &responses,
                                  const std::vector<std::size_t> &chosen) const {
    constexpr std::size_t stride = 16;
    std::vector<double> places;
    for (const std::size_t time : chosen) {
      std::size_t present = 0;
      for (const std::vector<double> &readings : record.readings)
        present += std::isnan(readings[time]) ? 0 : 1;
      std::pair<double, double> best{HUGE_VAL, NAN};
      for (std::size_t trial = 0; 2 * present > means.size() && trial + 1 < trials.size();
           trial += stride)
        best = std::min(best, best_after(responses, trial, time));
      if (!std::isnan(best.second)) {
        const std::size_t near = trial_before(best.second);
        for (std::size_t trial = near - std::min(near, stride);
             trial <= near + stride && trial + 1 < trials.size(); ++trial)
          best = std::min(best, best_after(responses, trial, time));
      }
      places.push_back(best.second);
    }
    return places;
  }

  void for_each_reading(
      const std::vector<std::size_t> &chosen, const std::vector<double> &places,
      const std::function<void(std::size_t sensor, double place, double reading)> &visit) const {
    for (std::size_t i = 0; i < chosen.size(); ++i)
      for (std::size_t sensor = 0; sensor < means.size(); ++sensor)
        if (const double reading = record.readings[sensor][chosen[i]];
            !std::isnan(reading + places[i]))
          visit(sensor, places[i], reading);
  }

  double misfit(const Responses &responses, const std::vector<std::size_t> &chosen,
                const std::vector<double> &places) const {
    double left = 0;
    double variance = 0;
    for_each_reading(chosen, places, [&](std::size_t sensor, double place, double reading) {
      left += square(reading - response(responses, place, sensor));
      variance += square(reading - means[sensor]);
    });
    return variance > 0 ? left / variance : HUGE_VAL;
  }

  const ChainRecord &record;
  const std::size_t times;
  std::vector<double> means, trials;
  std::vector<std::size_t> some_times;
  Responses rest_depths;
};

} // namespace

ChainFit fit_chain(const ChainRecord &record, const ModeShape &shape,
                   const std::vector<Profile> &profiles) {
  const Fitter fitter(record, shape);
  Responses best = fitter.on_own_mean();
  // The chain's own profile has a free value for each sensor, so the cast need not fit as well.
  double to_beat = std::max(1.3 * fitter.misfit(best), 0.01);
  bool rests_on_cast = false;
  for (const Profile &profile : profiles) {
    Responses responses = fitter.on_cast(profile);
    if (const double misfit = fitter.misfit(responses); misfit < to_beat) {
      to_beat = misfit;
      best = std::move(responses);
      rests_on_cast = true;
    }
  }
  return fitter.result(best, rests_on_cast);
}

} // namespace ostrovsky::internal
