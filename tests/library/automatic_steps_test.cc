#include "problems.h"

namespace ostrovsky::tests {
namespace {

void expect_tolerances_met(const Problem &problem, double end) {
  const std::vector<double> exact = solve(problem, until(end, end / 5000));
  for (const double tolerance : {1e-4, 1e-6, 1e-8}) {
    Settings settings = until(end);
    settings.time.tolerance = tolerance;
    Simulation simulation(problem, settings);
    EXPECT_LT(relative_distance(samples(simulation.run(), problem.domain), exact), 30 * tolerance);
    EXPECT_EQ(simulation.warnings(), std::vector<std::string>());
    EXPECT_LT(simulation.statistics().factorizations, 10 + simulation.solution().steps() / 4);
  }
}

TEST(automatic_steps, meet_the_tolerance_on_the_solitary_wave) {
  expect_tolerances_met(solitary_problem(), 20);
}

TEST(automatic_steps, meet_the_tolerance_on_the_decay) {
  expect_tolerances_met(decay_problem(), 20);
}

TEST(automatic_steps, meet_the_tolerance_on_the_recurrence) {
  expect_tolerances_met(recurrence_problem(), 3.6 / M_PI);
}

TEST(automatic_steps, do_not_shrink_with_stiff_dispersion) {
  Problem problem = solitary_problem();
  const long coarse_steps = Simulation(problem, until(5)).run().steps();
  problem.domain.cells = 2000;
  EXPECT_LT(Simulation(problem, until(5)).run().steps(), 2 * coarse_steps);
}

TEST(automatic_steps, follow_a_peakon) {
  Problem problem;
  problem.equation.alpha = 1;
  problem.equation.gamma = 1;
  problem.domain.right = 1;
  start_from(peakon(problem, 0.5), problem);
  Simulation simulation(problem, until(2));
  EXPECT_LT(simulation.run().l2_error().value_or(1), 1e-5);
  EXPECT_LT(simulation.solution().steps(), 2000);
}

TEST(automatic_steps, start_from_rest_when_a_boundary_drives) {
  Problem problem;
  problem.equation.advection_speed = 1;
  problem.equation.alpha = 0.1;
  problem.equation.beta = -0.01;
  problem.domain = {0, 30, Boundary::bounded, 100, 8};
  problem.boundary_data.left_value = [](double t) {
    return t < 3 ? 0 : std::pow(std::sin(t - 3), 3);
  };
  Simulation simulation(problem, until(12));
  EXPECT_LT(relative_distance(samples(simulation.run(), problem.domain),
                              solve(problem, until(12, 0.004))),
            30e-6);
  EXPECT_LT(simulation.solution().steps(), 2000);
}

TEST(automatic_steps, cross_a_state_of_rest) {
  Problem problem = decay_problem();
  problem.initial_condition = {};
  Simulation simulation(problem, until(100));
  EXPECT_EQ(simulation.run().diagnostics().energy, 0);
  EXPECT_LT(simulation.solution().steps(), 1000);
}

} // namespace
} // namespace ostrovsky::tests
