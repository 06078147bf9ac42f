#include "problems.h"

#include <regex>

namespace ostrovsky::tests {
namespace {

TEST(resolution, a_coarse_mesh_is_warned_of_once_with_a_cell_count_that_does) {
  Problem problem = decay_problem();
  problem.domain.degree = 8;
  problem.domain.cells = 32;
  Simulation coarse(problem, until(20));
  coarse.run();
  ASSERT_EQ(std::count_if(coarse.warnings().begin(), coarse.warnings().end(),
                          [](const std::string &warning) {
                            return warning.find("under-resolved") != std::string::npos;
                          }),
            1);
  std::smatch match;
  ASSERT_TRUE(std::regex_search(coarse.warnings()[0], match, std::regex("(\\d+) cells")))
      << coarse.warnings()[0];
  problem.domain.cells = std::stoi(match[1]);
  Simulation advised(problem, until(20));
  advised.run();
  EXPECT_EQ(advised.warnings(), std::vector<std::string>());
}

TEST(resolution, the_estimate_is_within_a_factor_of_ten_of_the_error) {
  Problem problem = solitary_problem();
  problem.domain.degree = 6;
  for (const int cells : {32, 64, 128}) {
    problem.domain.cells = cells;
    const Simulation simulation(problem, until(1));
    const Diagnostics &start = simulation.solution().diagnostics();
    const double error = simulation.solution().l2_error().value_or(0) / std::sqrt(2 * start.energy);
    EXPECT_NEAR(std::log10(start.resolution / error), 0, 1) << cells;
  }
}

TEST(resolution, a_background_changes_no_figure) {
  const auto estimate = [](double background) {
    Problem problem;
    problem.equation.beta = -1;
    problem.domain.right = 100;
    problem.domain.cells = 24;
    problem.initial_condition = [=](double x) { return background + 1e-3 / std::cosh(x - 50); };
    Simulation simulation(problem, until(1));
    simulation.run();
    return std::pair{simulation.error_estimate().space, double(simulation.solution().steps())};
  };
  EXPECT_NEAR(estimate(1).first / estimate(0).first, 1, 1e-3);
  EXPECT_NEAR(estimate(1).second / estimate(0).second, 1, 0.1);
}

TEST(resolution, the_drift_of_a_soliton_is_estimated_within_a_factor_of_three) {
  for (const double direction : {1, -1})
    for (const auto &[cells, degree] : {std::pair{60, 3}, {22, 8}}) {
      Problem problem;
      problem.equation.alpha = 6 * direction;
      problem.equation.beta = -direction;
      problem.domain = {0, 40, Boundary::periodic, cells, degree};
      start_from(soliton(problem, 2, 20), problem);
      Simulation simulation(problem, until(30));
      const double error =
          simulation.run().l2_error().value_or(0) / simulation.error_estimate().wave;
      EXPECT_LT(std::abs(std::log(simulation.error_estimate().space / error)), std::log(3))
          << degree << ' ' << error;
    }
}

TEST(resolution, a_function_shows_its_pulse_by_itself_or_by_a_landmark) {
  for (const double length : {1e-2, 1e-7}) {
    Problem problem;
    problem.domain.right = 1;
    problem.equation.source = [=](double, double t) {
      return t > 0.4 && t < 0.4 + length ? 1 / length : 0;
    };
    if (length < 1e-3)
      problem.landmarks.times = {0.4};
    EXPECT_NEAR(Simulation(problem, until(1)).run().diagnostics().mass, 1, 1e-6);
  }
}

TEST(resolution, a_wave_without_dispersion_is_said_to_break) {
  Problem problem;
  problem.equation.alpha = 1;
  problem.equation.gamma = 1;
  problem.domain.right = 2 * M_PI;
  problem.initial_condition = [](double x) { return -std::sin(x) / 2; };
  Simulation simulation(problem, until(4));
  while (simulation.solution().time() < 1)
    simulation.advance();
  EXPECT_FALSE(warned_of(simulation, "breaking"));
  simulation.run();
  EXPECT_TRUE(warned_of(simulation, "breaking"));
}

} // namespace
} // namespace ostrovsky::tests
