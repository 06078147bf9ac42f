#include "problems.h"

#include <algorithm>

namespace ostrovsky::tests {
namespace {

constexpr double m2_period = 44714;

/// A tide of `height` metres on 50 km at 25°, with lengths and times in the given units.
Problem tide(double height, double metre = 1, double second = 1) {
  const double speed = 0.6 * metre / second;
  const double coriolis = 2 * 7.2921e-5 * std::sin(25 * M_PI / 180) / second;
  Problem problem;
  problem.equation.advection_speed = speed;
  problem.equation.alpha = -0.02 / second;
  problem.equation.cubic = -5e-4 / (metre * second);
  problem.equation.beta = -200 * std::pow(metre, 3) / second;
  problem.equation.gamma = coriolis * coriolis / (2 * speed);
  problem.domain = {0, 50e3 * metre, Boundary::bounded, 100, 8};
  problem.boundary_data.right_sponge = 10e3 * metre;
  problem.boundary_data.left_value = [=](double t) {
    const double periods = t / (m2_period * second);
    return height * metre * std::sin(2 * M_PI * periods) * (1 - std::exp(-periods * periods / 9));
  };
  return problem;
}

TEST(open_boundaries, a_soliton_leaves_through_a_sponge) {
  for (const double direction : {1, -1})
    for (const auto &[speed, width] : {std::pair{20.0, 20.0},
                                       {2.0, 40.0},
                                       {0.0, 80.0},
                                       {20.0, 12.0},
                                       {2.0, 20.0},
                                       {0.0, 30.0},
                                       {0.0, 40.0}}) {
      Problem problem;
      problem.equation.advection_speed = direction * speed;
      problem.equation.alpha = direction * 6;
      problem.equation.beta = -direction;
      problem.domain = {-100, 100, Boundary::bounded, 260, 8};
      (direction > 0 ? problem.boundary_data.right_sponge : problem.boundary_data.left_sponge) =
          width;
      start_from(soliton(problem, 2, direction * (88 - width)), problem);
      const std::vector<double> u = solve(problem, until((12 + 2 * width) / (speed + 4)));
      const int in_sponge = static_cast<int>(5 * width);
      const auto [low, high] = direction > 0 ? std::minmax_element(u.begin(), u.end() - in_sponge)
                                             : std::minmax_element(u.begin() + in_sponge, u.end());
      EXPECT_LT(std::max(*high, -*low), 1e-3 * 2) << direction << ' ' << speed;
    }
}

TEST(open_boundaries, a_wall_or_a_narrow_sponge_is_warned_of_when_a_wave_meets_it) {
  const auto warnings = [](double end, double sponge, const TimeFunction &value) {
    Problem problem;
    problem.equation.alpha = 6;
    problem.equation.beta = -1;
    problem.domain = {-100, 30 + sponge, Boundary::bounded, 200, 8};
    problem.boundary_data.right_sponge = sponge;
    problem.boundary_data.right_value = value;
    problem.boundary_data.left_sponge = 30;
    start_from(soliton(problem, 2, 15), problem);
    Settings settings = until(end);
    settings.time.tolerance = 1e-4;
    Simulation simulation(problem, settings);
    simulation.run();
    return std::pair{warned_of(simulation, "has no sponge"), warned_of(simulation, "too narrow")};
  };
  EXPECT_EQ(warnings(2, 0, {}), std::pair(false, false));
  EXPECT_EQ(warnings(4, 0, {}), std::pair(true, false));
  EXPECT_EQ(warnings(4, 0, [](double) { return 0.0; }), std::pair(false, false));
  EXPECT_EQ(warnings(2, 8, {}), std::pair(false, false));
  EXPECT_EQ(warnings(5, 8, {}), std::pair(false, true));
  EXPECT_EQ(warnings(5, 40, {}), std::pair(false, false));
}

TEST(open_boundaries, a_first_order_wave_leaves_at_whichever_end_it_runs_to) {
  for (const double direction : {1, -1}) {
    // u = (x − ½ + d)/(1 + t) runs out at both ends, or in at one.
    for (const double offset : {0.0, 2 * direction}) {
      Problem problem;
      problem.equation.alpha = 1;
      problem.domain = {0, 1, Boundary::bounded, 8, 4};
      const auto exact = [=](double x, double t) { return (x - 0.5 + offset) / (1 + t); };
      problem.initial_condition = [=](double x) { return exact(x, 0); };
      problem.exact_solution = exact;
      if (offset != 0)
        (offset > 0 ? problem.boundary_data.left_value : problem.boundary_data.right_value) =
            [=](double t) { return exact(offset > 0 ? 0 : 1, t); };
      Simulation simulation(problem, until(2));
      EXPECT_LT(simulation.run().l2_error().value_or(1), 1e-5);
      EXPECT_EQ(simulation.warnings(), std::vector<std::string>());
    }
  }
}

TEST(open_boundaries, a_small_tide_keeps_its_amplitude_under_rotation) {
  const Problem problem = tide(1e-3);
  Simulation simulation(problem, until(16 * m2_period, m2_period / 100));
  std::vector<double> points(41);
  std::generate(points.begin(), points.end(), [x = -1e3]() mutable { return x += 1e3; });
  std::vector<double> amplitudes(points.size());
  while (!simulation.finished()) {
    simulation.advance();
    const std::vector<double> u = simulation.solution().values(points);
    for (std::size_t i = 0; i < u.size() && simulation.solution().time() > 15 * m2_period; ++i)
      amplitudes[i] = std::max(amplitudes[i], std::abs(u[i]));
  }
  for (const double amplitude : amplitudes)
    EXPECT_NEAR(amplitude, 1e-3, 1e-5);
  EXPECT_EQ(simulation.warnings(), std::vector<std::string>());
}

TEST(open_boundaries, units_change_no_result) {
  for (const bool automatic : {false, true}) {
    const auto in_units = [&](double metre, double second) {
      Settings settings = until(3 * m2_period * second);
      if (!automatic)
        settings.time.step = 300 * second;
      std::vector<double> u = solve(tide(2, metre, second), settings);
      std::transform(u.begin(), u.end(), u.begin(), [&](double value) { return value / metre; });
      return u;
    };
    EXPECT_LT(relative_distance(in_units(1e-3, 1.0 / 3600), in_units(1, 1)), 1e-8);
  }
}

TEST(open_boundaries, doubtful_forcing_is_warned_of) {
  Problem polar = tide(1);
  polar.equation.gamma = 4 * polar.equation.gamma(0);
  EXPECT_TRUE(warned_of(Simulation(polar, until(8 * m2_period)), "too slow"));
  Problem sudden = tide(1);
  sudden.boundary_data.left_value = [](double t) { return std::cos(2 * M_PI * t / m2_period); };
  EXPECT_TRUE(warned_of(Simulation(sudden, until(m2_period)), "t = 0"));
}

TEST(open_boundaries, a_sponge_at_a_forced_end_is_refused) {
  Problem problem = tide(1);
  problem.boundary_data.left_sponge = 1e3;
  EXPECT_REFUSED(Simulation(problem, until(m2_period)), "Left sponge");
}

} // namespace
} // namespace ostrovsky::tests
