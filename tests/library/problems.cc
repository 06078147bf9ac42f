#include "problems.h"

#include <deal.II/base/multithread_info.h>

#include <algorithm>

namespace ostrovsky::tests {
namespace {

class OneThread : public testing::Environment {
  void SetUp() override { dealii::MultithreadInfo::set_thread_limit(1); }
};

const testing::Environment *const one_thread = testing::AddGlobalTestEnvironment(new OneThread);

Problem periodic(double alpha, double beta, double gamma, double length, int cells) {
  Problem problem;
  problem.equation.alpha = alpha;
  problem.equation.beta = beta;
  problem.equation.gamma = gamma;
  problem.domain.right = length;
  problem.domain.cells = cells;
  problem.domain.degree = 11;
  return problem;
}

} // namespace

Problem solitary_problem() {
  Problem problem = periodic(2, 1, 0.25, 80, 96);
  start_from(solitary_wave(problem, -0.75, 40), problem);
  return problem;
}

Problem decay_problem() {
  Problem problem = periodic(1, -1, 0.1, 200, 224);
  problem.initial_condition = [](double x) { return 12 / std::pow(std::cosh(x - 100), 2) - 0.12; };
  return problem;
}

Problem recurrence_problem() {
  Problem problem = periodic(1, -0.022 * 0.022, 0, 2, 64);
  problem.initial_condition = [](double x) { return std::cos(M_PI * x); };
  return problem;
}

void manufacture(Problem &problem, double offset) {
  const auto u = [=](double x, double t) { return offset + std::sin(x - t + 0.3); };
  const auto q = [](double x, double t) { return std::cos(x - t + 0.3); };
  const auto v = [=](double x, double t) { return offset * x - q(x, t); };
  const Equation e = problem.equation;
  problem.equation.source = [=](double x, double t) {
    const double value = u(x, t);
    const double speed = e.advection_speed(x) + e.alpha(x) * value + e.cubic(x) * value * value;
    return (speed - 1 + e.beta(x)) * q(x, t) +
           (e.damping(x) + e.drag(x) * std::abs(value)) * value - e.gamma(x) * v(x, t) +
           e.viscosity * (value - offset);
  };
  const double right = problem.domain.right = 2 * M_PI;
  problem.initial_condition = [=](double x) { return u(x, 0); };
  problem.exact_solution = u;
  if (problem.domain.periodic())
    return;
  BoundaryData &data = problem.boundary_data;
  data.left_value = [=](double t) { return u(0, t); };
  data.right_value = [=](double t) { return u(right, t); };
  data.slope = [=](double t) { return q(e.beta(0) > 0 ? 0 : right, t); };
  data.antiderivative = [=](double t) { return v(e.gamma(0) > 0 ? right : 0, t); };
}

Settings until(double end, std::optional<double> step) {
  Settings settings;
  settings.time.end = end;
  settings.time.step = step;
  return settings;
}

std::vector<double> samples(const Solution &solution, const Domain &domain) {
  std::vector<double> points(1000);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = domain.left + domain.length() * (static_cast<double>(i) + 0.37) / 1000;
  return solution.values(points);
}

std::vector<double> solve(const Problem &problem, const Settings &settings) {
  return samples(Simulation(problem, settings).run(), problem.domain);
}

double relative_distance(const std::vector<double> &values, const std::vector<double> &exact) {
  double difference = 0;
  double norm = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    difference += std::pow(values[i] - exact[i], 2);
    norm += std::pow(exact[i], 2);
  }
  return std::sqrt(difference / norm);
}

double error_of(const Problem &problem, const Settings &settings) {
  return Simulation(problem, settings).run().l2_error().value_or(NAN);
}

bool warned_of(const Simulation &simulation, const std::string &part) {
  const std::vector<std::string> &all = simulation.warnings();
  return std::any_of(all.begin(), all.end(), [&](const std::string &warning) {
    return warning.find(part) != std::string::npos;
  });
}

} // namespace ostrovsky::tests
