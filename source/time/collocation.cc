#include "time/collocation.h"

#include "base/limits.h"

#include <array>
#include <cmath>

namespace ostrovsky::internal {
namespace {

constexpr std::size_t most_points = limits::stages + 1;

} // namespace

void combine_stages(const SpatialOperator &space, const std::vector<double> &weights,
                    const Stages &stages, Field &result) {
  std::array<const double *, most_points> in{};
  for (std::size_t i = 0; i < stages.size(); ++i)
    in[i] = stages[i].data();
  double *out = result.data();
  space.combine(weights.data(), in.data(), static_cast<int>(stages.size()), &out, 1);
}

Collocation::Collocation(const SpatialOperator &space, const Tableau &tableau)
    : space(space), tableau(tableau), times{0.0} {
  times.insert(times.end(), tableau.nodes.begin(), tableau.nodes.end());
  const int s = tableau.stages();
  const double legendre_leading = std::tgamma(2 * s + 1) / std::pow(std::tgamma(s + 1), 2);
  for (const double time : times) {
    double product = 1;
    for (const double other : times)
      product *= other == time ? 1 : time - other;
    leading.push_back(1 / product);
    highest.push_back(1 / product / legendre_leading);
  }
}

void Collocation::combine(const double *weights, const Field &start, const Stages &stages,
                          double *const *out, int n_out) const {
  std::array<const double *, most_points> in{start.data()};
  for (int i = 0; i < tableau.stages(); ++i)
    in[i + 1] = stages[i].data();
  space.combine(weights, in.data(), tableau.stages() + 1, out, n_out);
}

void Collocation::evaluate(const Field &start, const Stages &stages, double offset, double length,
                           Stages &result) const {
  std::array<double, most_points * most_points> weights{};
  std::array<double *, most_points> out{};
  for (int i = 0; i < tableau.stages(); ++i) {
    const double time = offset + length * tableau.nodes[i];
    for (std::size_t j = 0; j < times.size(); ++j) {
      double value = leading[j];
      for (std::size_t other = 0; other < times.size(); ++other)
        value *= other == j ? 1 : time - times[other];
      weights[i * times.size() + j] = value;
    }
    out[i] = result[i].data();
  }
  combine(weights.data(), start, stages, out.data(), tableau.stages());
}

void Collocation::finish(const Field &start, const Stages &stages, Field &result) const {
  double *out = result.data();
  combine(tableau.update.data(), start, stages, &out, 1);
}

void Collocation::highest_coefficient(const Field &start, const Stages &stages,
                                      Field &result) const {
  double *out = result.data();
  combine(highest.data(), start, stages, &out, 1);
}

} // namespace ostrovsky::internal
