#include "parameters/landmarks.h"

#include "base/numbers.h"

#include <boost/math/tools/minima.hpp>

#include <algorithm>
#include <array>
#include <limits>

namespace ostrovsky::internal {
namespace {

constexpr int first_samples = 2048;
constexpr int most_samples = 1 << 20;
/// A part that turns more often than once in this many samples may be turning between them.
constexpr std::size_t samples_per_turn = 8;
/// A part in several variables is searched along this many lines of each.
constexpr int slices = 8;

using Function = std::function<double(double)>;

/// To the last bit, and also where the function jumps or rests on zero.
double sign_change(const Function &function, double before, double after) {
  const int first_sign = sign(function(before));
  for (double middle = (before + after) / 2; middle > before && middle < after;
       middle = (before + after) / 2)
    (sign(function(middle)) == first_sign ? before : after) = middle;
  return first_sign == 0 ? before : after;
}

double extreme_between(const Function &function, double before, double after, int direction) {
  const auto depth = [&](double fraction) {
    return -direction * function(before + fraction * (after - before));
  };
  std::uintmax_t iterations = 60;
  return before + (after - before) *
                      boost::math::tools::brent_find_minima(
                          depth, 0.0, 1.0, std::numeric_limits<double>::digits / 2, iterations)
                          .first;
}

/// Searches the parts of one formula along one line. What is found for an inner part is looked at
/// for the outer ones, which is how `abs(t - 37) < 1e-6` is found.
class Search {
public:
  Search(double start, double end) : start(start), end(end) {}

  /// Returns the zeros.
  std::vector<double> add(const Function &part) {
    std::vector<double> zeros;
    std::vector<double> extremes;
    for (int samples = first_samples; samples <= most_samples; samples *= 8) {
      zeros.clear();
      extremes.clear();
      scan(part, points(samples), zeros, extremes);
      if (samples_per_turn * std::max(zeros.size(), extremes.size()) < std::size_t(samples))
        break;
    }
    found.insert(found.end(), zeros.begin(), zeros.end());
    found.insert(found.end(), extremes.begin(), extremes.end());
    return zeros;
  }

  std::vector<double> found;

private:
  std::vector<double> points(int samples) const {
    std::vector<double> all{start, end};
    for (int i = 0; i < samples; ++i)
      all.push_back(start + (end - start) * irregular_fraction(i, samples));
    const double beside = 1e-12 * (end - start);
    for (const double known : found)
      for (const double point : {known - beside, known + beside})
        all.push_back(std::clamp(point, start, end));
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  static void scan(const Function &part, const std::vector<double> &at, std::vector<double> &zeros,
                   std::vector<double> &extremes) {
    std::vector<double> values(at.size());
    std::transform(at.begin(), at.end(), values.begin(), part);
    for (std::size_t i = 1; i < at.size(); ++i) {
      if (sign(values[i - 1]) != sign(values[i]))
        zeros.push_back(sign_change(part, at[i - 1], at[i]));
      const int rise = sign(values[i] - values[i - 1]);
      if (i + 1 < at.size() && rise * sign(values[i + 1] - values[i]) < 0)
        extremes.push_back(extreme_between(part, at[i - 1], at[i + 1], rise));
    }
  }

  double start, end;
};

void append(std::vector<double> &to, const std::vector<double> &more) {
  to.insert(to.end(), more.begin(), more.end());
}

} // namespace

void find_landmarks(const Expression &formula, double end_time, Problem &problem) {
  struct Axis {
    std::string name;
    double start, end;
    std::vector<double> &found;
  };
  const Transverse &across = problem.transverse;
  Landmarks &landmarks = problem.landmarks;
  const std::array<Axis, 3> axes{
      {{"x", problem.domain.left, problem.domain.right, landmarks.places},
       {"y", across.start, across.start + across.width, landmarks.lines},
       {"t", 0, end_time, landmarks.times}}};
  const auto is_mixed = [&](const Expression &part) {
    return std::count_if(axes.begin(), axes.end(),
                         [&](const Axis &axis) { return part.uses(axis.name); }) > 1;
  };
  const auto place_of = [&](const Axis &axis) {
    return std::find(formula.variables().begin(), formula.variables().end(), axis.name) -
           formula.variables().begin();
  };
  const auto parts = formula.parts();
  for (int slice = 0; slice <= (is_mixed(formula) ? slices : 0); ++slice)
    for (const Axis &axis : axes) {
      std::array<double, 4> point{}; // One more, for a variable that the formula does not take.
      for (const Axis &other : axes)
        point[place_of(other)] = other.start + (other.end - other.start) * slice / slices;
      Search search(axis.start, axis.end);
      for (const auto &entry : parts) {
        const Expression &part = entry.first;
        if (!part.uses(axis.name) || (slice > 0 && !is_mixed(part)))
          continue;
        const std::vector<double> zeros = search.add([&, place = place_of(axis)](double at) {
          point[place] = at;
          return part(point[0], point[1], point[2]);
        });
        if (entry.second && axis.name == "t" && !is_mixed(part))
          append(landmarks.corners, zeros);
      }
      append(axis.found, search.found);
    }
}

} // namespace ostrovsky::internal
