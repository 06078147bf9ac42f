#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace ostrovsky::internal {

/// The lower one of an even count. It leaves out NaN, and is NaN if nothing else is there.
inline double median(std::vector<double> values) {
  values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return std::isnan(v); }),
               values.end());
  if (values.empty())
    return NAN;
  const auto middle = values.begin() + static_cast<long>((values.size() - 1) / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The least and the greatest of some numbers, leaving out NaN.
struct Extent {
  Extent() = default;
  explicit Extent(const std::vector<double> &values) {
    for (const double value : values)
      include(value);
  }
  void include(double value) {
    least = value < least ? value : least;
    most = value > most ? value : most;
  }
  double span() const { return most > least ? most - least : 0; }

  double least = HUGE_VAL, most = -HUGE_VAL;
};

inline std::size_t count_numbers(const std::vector<double> &values) {
  return std::count_if(values.begin(), values.end(), [](double v) { return !std::isnan(v); });
}

/// Leaves out NaN.
inline double mean_of(const std::vector<double> &values) {
  double sum = 0;
  for (const double value : values)
    sum += std::isnan(value) ? 0 : value;
  return sum / double(count_numbers(values));
}

} // namespace ostrovsky::internal
