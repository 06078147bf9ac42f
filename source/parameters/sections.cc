#include "parameters/sections.h"

#include "base/interpolant.h"
#include "base/numbers.h"

#include <numeric>

namespace ostrovsky::internal {

SpaceFunction over_domain(Curve curve, Reading &reading) {
  Problem &problem = reading.result.problem;
  problem.landmarks.places.insert(problem.landmarks.places.end(), curve.x.begin(), curve.x.end());
  return over_domain(std::move(curve), problem.domain, reading.result.remarks);
}

/// Interpolates from every second row, and takes what that misses at the others for about eight
/// times the error of the whole table.
void warn_if_sparse(const Curve &curve, Remarks &remarks) {
  constexpr double gain_of_halving = 8;
  constexpr double worth_a_warning = 3e-3;
  std::vector<double> x;
  std::vector<double> y;
  for (std::size_t i = 0; i < curve.x.size(); i += 2) {
    x.push_back(curve.x[i]);
    y.push_back(curve.y[i]);
  }
  const double last = x.back();
  const auto coarse = interpolate(std::move(x), std::move(y));
  const double mean = std::accumulate(curve.y.begin(), curve.y.end(), 0.0) / double(curve.y.size());
  double missed = 0;
  double wave = 0;
  for (std::size_t i = 0; i < curve.x.size() && curve.x[i] <= last; ++i) {
    missed += square(coarse(curve.x[i]) - curve.y[i]);
    wave += square(curve.y[i] - mean);
  }
  const double error = std::sqrt(missed / wave) / gain_of_halving;
  if (error > worth_a_warning)
    remarks.warnings.push_back(
        fmt::format("{} has too few points for its waves: between them the relative error is about "
                    "{:.1e}. Save the earlier run with Output/Points = automatic.",
                    curve.file_name, error));
}

TimeFunction over_run(Curve curve, Reading &reading) {
  std::vector<double> &times = reading.result.problem.landmarks.times;
  times.insert(times.end(), curve.x.begin(), curve.x.end());
  return over_run(std::move(curve), reading.result.settings.time.end, reading.result.remarks);
}

} // namespace ostrovsky::internal
