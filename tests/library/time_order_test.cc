#include "problems.h"

#include <array>

namespace ostrovsky::tests {
namespace {

/// Periodic, nonlinear and without a source. Its harmonics fall off fast, so it is not stiff.
Problem gentle_wave() {
  Problem problem;
  problem.equation.advection_speed = 4;
  problem.equation.alpha = 0.1;
  problem.equation.beta = -0.01;
  problem.equation.gamma = 0.5;
  problem.domain.right = 2 * M_PI;
  problem.domain.cells = 16;
  problem.domain.degree = 12;
  problem.initial_condition = [](double x) { return std::sin(x); };
  return problem;
}

double order(const Problem &problem, Settings settings, int steps) {
  const double end = settings.time.end;
  const std::vector<double> exact = solve(problem, until(end, end / 1000));
  settings.time.step = end / steps;
  const double coarse = relative_distance(solve(problem, settings), exact);
  settings.time.step = end / (2 * steps);
  return std::log2(coarse / relative_distance(solve(problem, settings), exact));
}

TEST(time_order, of_the_theta_scheme) {
  Settings settings = until(1);
  settings.time.method = TimeMethod::theta;
  EXPECT_NEAR(order(gentle_wave(), settings, 200), 2, 0.05);
  settings.time.theta = 0.75;
  EXPECT_NEAR(order(gentle_wave(), settings, 400), 1, 0.05);
}

TEST(time_order, is_2s_for_gauss_and_one_less_for_radau) {
  for (int stages = 1; stages <= 6; ++stages) {
    // The highest orders reach round-off before a nonlinear wave's harmonics are resolved.
    Problem problem = gentle_wave();
    if (stages > 4)
      problem.equation.alpha = 0;
    const int steps = std::array{400, 50, 20, 12, 3, 2}[stages - 1];
    Settings settings = until(1);
    settings.time.stages = stages;
    EXPECT_NEAR(order(problem, settings, steps), 2 * stages, 0.3);
    settings.time.method = TimeMethod::radau;
    EXPECT_NEAR(order(problem, settings, steps), 2 * stages - 1, 0.3);
  }
}

TEST(time_order, snapshots_fall_exactly_on_their_times) {
  struct Times : Observer {
    void on_step(const Solution &solution, bool is_snapshot) override {
      if (is_snapshot)
        times.push_back(solution.time());
    }
    std::vector<double> times;
  };
  for (const std::optional<double> step : {std::optional<double>(0.07), std::optional<double>()}) {
    Settings settings = until(1, step);
    settings.time.snapshot_interval = 0.3;
    Simulation simulation(gentle_wave(), settings);
    Times observer;
    simulation.attach(observer);
    simulation.run();
    EXPECT_EQ(observer.times, (std::vector<double>{0, 0.3, 2 * 0.3, 3 * 0.3, 1}));
  }
}

} // namespace
} // namespace ostrovsky::tests
