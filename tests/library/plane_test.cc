#include "problems.h"

#include <gtest/gtest.h>

#include <cmath>

namespace {

using namespace ostrovsky;

/// A small wave sin(x + y − ωt) has ω = c + β + γ + δ.
TEST(plane, an_oblique_wave_has_its_frequency_and_its_integrals) {
  for (const int lines : {5, 6, 12}) {
    Problem problem;
    problem.equation.advection_speed = [](double) { return 1.0; };
    problem.equation.beta = -0.25;
    problem.equation.delta = 0.5;
    problem.domain.right = 2 * M_PI;
    problem.domain.cells = 7;
    problem.transverse.width = 2 * M_PI;
    problem.transverse.points = lines;
    problem.transverse.initial_condition = [](double x, double y) { return std::sin(x + y); };
    Settings settings;
    settings.time.end = 1;
    Simulation simulation(problem, settings);
    const Solution &solution = simulation.run();
    EXPECT_NEAR(solution.value_at(1, 0.3), std::sin(1.3 - 1.25), 1e-5);
    EXPECT_NEAR(solution.values({1})[2], std::sin(1 + solution.lines()[2] - 1.25), 1e-5);
    EXPECT_NEAR(solution.diagnostics().energy, M_PI * M_PI, 1e-5);
    EXPECT_NEAR(solution.diagnostics().hamiltonian, 1.25 * M_PI * M_PI, 1e-5);
    EXPECT_TRUE(simulation.warnings().empty());
  }
}

TEST(plane, data_in_y_need_a_width) {
  Problem problem;
  problem.domain.right = 1;
  problem.transverse.initial_condition = [](double, double y) { return y; };
  EXPECT_REFUSED(problem.check(), "Transverse/Width");
}

} // namespace
