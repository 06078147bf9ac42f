#include "time/course.h"

#include "base/numbers.h"
#include "base/polynomial.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

/// Each doubling gains 2^(s + 1). More would cost ten times the run.
constexpr int most_parts = 8;
/// With long steps, a Legendre coefficient in time is about this part of the one before.
constexpr double typical_decay = 0.3;

/// For each point, its values at the start and at the stages of each part.
using Records = std::vector<std::vector<double>>;

double factorial(int n) {
  return std::tgamma(n + 1);
}

/// The first Legendre coefficient that the polynomial lacks. The last one may be zero by chance, so
/// the one before is asked too: for a sine, that of degree j is A (ω Δt)^j j!/(2j)!.
double interpolation_error(const Lagrange &whole, const Lagrange &stages, const double *values,
                           double amplitude) {
  const auto coefficient = [](const Lagrange &polynomial, const double *of) {
    const int degree = static_cast<int>(polynomial.points.size()) - 1;
    return std::abs(polynomial.leading(of)) * square(factorial(degree)) / factorial(2 * degree);
  };
  const int s = static_cast<int>(stages.points.size());
  const double last = coefficient(whole, values);
  if (s == 1)
    return square(last) / amplitude;
  const double before = coefficient(stages, values + 1);
  const double z =
      std::pow(before / amplitude * factorial(2 * s - 2) / factorial(s - 1), 1.0 / (s - 1));
  return typical_decay * last + before * z * z / (4 * (4 * s * s - 1));
}

} // namespace

Course::Course(const SpatialOperator &space, const Tableau &tableau, const NonlinearSolver &solver)
    : space(space), tableau(tableau), solver(solver) {}

std::vector<TimeFunction> Course::of(const SolvedStep &step, const Request &request) {
  std::vector<double> nodes = tableau.nodes;
  nodes.insert(nodes.begin(), 0.0);
  const auto polynomial = std::make_shared<const Lagrange>(std::move(nodes));
  const auto record_into = [&](Records &records, const Field &start, const Stages &stages) {
    for (int node = 0; node <= tableau.stages(); ++node) {
      const std::vector<double> values = request.sample(node == 0 ? start : stages[node - 1]);
      records.resize(values.size());
      for (std::size_t point = 0; point < values.size(); ++point)
        records[point].push_back(values[point]);
    }
  };
  Records records;
  record_into(records, step.start.u, step.stages);

  const Lagrange through_stages(tableau.nodes);
  double error = 0;
  for (const std::vector<double> &values : records)
    error = std::fmax(
        error, interpolation_error(*polynomial, through_stages, values.data(), request.amplitude));
  int parts = 1;
  while (parts < most_parts && error > request.accuracy * std::pow(parts, tableau.stages() + 1))
    parts *= 2;
  if (parts > 1) {
    Records finer;
    const double tolerance = std::max(0.01 * request.accuracy / request.size, 1e-14);
    if (by_parts.try_emplace(parts, space, tableau, solver, parts)
            .first->second.take(step, tolerance, [&](const Field &start, const Stages &stages) {
              record_into(finer, start, stages);
            }))
      records = std::move(finer);
    else
      parts = 1;
  }

  std::vector<TimeFunction> functions;
  for (std::vector<double> &values : records)
    functions.emplace_back([polynomial, parts, values = std::move(values), start = step.time,
                            length = step.length](double t) {
      const double place = parts * (t - start) / length;
      const int part = std::clamp(static_cast<int>(place), 0, parts - 1);
      return (*polynomial)(&values[part * polynomial->points.size()], place - part);
    });
  return functions;
}

} // namespace ostrovsky::internal
