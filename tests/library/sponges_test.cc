/// What sponges send back. In these units c = 1, and with γ = 1 the cutoff frequency is 2.
#include "problems.h"

namespace ostrovsky::tests {
namespace {

/// Small waves on (0, length), with a sponge beyond its right end.
Problem channel(double length, double sponge, double beta, double gamma = 1) {
  Problem problem;
  problem.equation.advection_speed = 1;
  problem.equation.beta = beta;
  problem.equation.gamma = gamma;
  problem.domain = {0, length + sponge, Boundary::bounded, 120, 8};
  problem.boundary_data.right_sponge = sponge;
  return problem;
}

std::vector<double> points_until(double length) {
  std::vector<double> points(400);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = length * (double(i) + 0.5) / double(points.size());
  return points;
}

/// The largest error on (0, 4) of a packet from x = 2, against its Fourier integral; and the
/// warnings.
std::pair<double, std::vector<std::string>> packet(double wavenumber, double beta, double gamma,
                                                   double sponge, double end) {
  constexpr double width = 0.5;
  Problem problem = channel(4, sponge, beta, gamma);
  problem.domain.left = -sponge;
  problem.boundary_data.left_sponge = sponge;
  problem.initial_condition = [=](double x) {
    return std::exp(-std::pow((x - 2) / width, 2)) * std::sin(wavenumber * (x - 2));
  };
  const auto exact = [=](double x, double t) {
    constexpr double dk = 0.04;
    double sum = 0;
    for (int i = std::max(int((wavenumber - 8 / width) / dk), 0); i * dk < wavenumber + 8 / width;
         ++i) {
      const double k = (i + 0.5) * dk;
      sum += (std::exp(-std::pow((k - wavenumber) * width / 2, 2)) -
              std::exp(-std::pow((k + wavenumber) * width / 2, 2))) *
             std::sin(k * (x - 2) - (k + beta * k * k * k + gamma / k) * t);
    }
    return sum * dk * width / (2 * std::sqrt(M_PI));
  };
  Simulation simulation(problem, until(end));
  const std::vector<double> points = points_until(4);
  double error = 0;
  for (int look = 1; look <= 4; ++look) {
    const double time = end * look / 4;
    while (simulation.solution().time() < time)
      simulation.advance_towards(time);
    const std::vector<double> u = simulation.solution().values(points);
    double wrong = 0;
    double wave = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      wrong += std::pow(u[i] - exact(points[i], time), 2);
      wave += std::pow(problem.initial_condition(points[i]), 2);
    }
    error = std::max(error, std::sqrt(wrong / wave));
  }
  return {error, simulation.warnings()};
}

TEST(sponges, a_tide_leaves_through_one_that_is_narrow_against_its_dispersion) {
  constexpr double frequency = 3, end = 120;
  for (const double beta : {0.0, -1e-6, -1e-5}) {
    Problem problem = channel(3, 0.3, beta);
    problem.boundary_data.left_value = [](double t) {
      return std::sin(frequency * t) * (1 + std::erf((t - 30) / 8)) / 2;
    };
    Simulation simulation(problem, until(end));
    double k = frequency;
    for (int i = 0; i < 50; ++i)
      k = frequency - 1 / k - beta * k * k * k;
    const std::vector<double> points = points_until(3);
    std::vector<double> exact;
    exact.reserve(points.size());
    for (const double x : points)
      exact.push_back(std::sin(frequency * end - k * x));
    EXPECT_LT(relative_distance(simulation.run().values(points), exact), 3e-3) << beta;
    EXPECT_EQ(simulation.warnings(), std::vector<std::string>()) << beta;
  }
}

TEST(sponges, nothing_grows_in_one_over_a_hundred_periods) {
  for (const double width : {0.3, 9.0})
    for (const double short_waves : {15.0, 50.0, 150.0})
      for (const double sign : {1, -1}) {
        Problem problem = channel(width / 2, width, sign * std::pow(width / short_waves, 2));
        problem.initial_condition = [=](double x) {
          return std::exp(-std::pow(16 * x / width - 4, 2)) * std::sin(4 * short_waves * x / width);
        };
        Simulation simulation(problem, until(300, 0.25));
        const double energy = simulation.solution().diagnostics().energy;
        while (simulation.solution().time() < 150)
          simulation.advance();
        const double halfway = simulation.solution().diagnostics().energy;
        EXPECT_LT(simulation.run().diagnostics().energy, halfway + 1e-20 * energy)
            << width << ' ' << short_waves << ' ' << sign;
      }
}

TEST(sponges, a_packet_leaves_or_is_warned_of) {
  struct Case {
    double wavenumber, beta, gamma, end;
    const char *warning; ///< Null if it leaves.
  };
  for (const Case &one :
       {Case{20, -1e-6, 1, 6, nullptr}, Case{3, -1e-6, 1, 6, "left sponge sends back long waves"},
        Case{15, -1e-4, 0.5, 6, nullptr}, Case{45, -1e-4, 0.5, 13, "right sponge is too narrow"},
        Case{45, -1e-4, 0, 13, "right sponge is too narrow"},
        Case{75, -1e-4, 0.5, 7, "left sponge is too narrow"}, Case{100, -1e-4, 0.5, 2.5, nullptr},
        Case{45, 1e-4, 0.5, 3, nullptr}}) {
    SCOPED_TRACE(testing::Message() << one.wavenumber << ' ' << one.beta << ' ' << one.gamma);
    const auto [error, warnings] = packet(one.wavenumber, one.beta, one.gamma, 1, one.end);
    if (one.warning == nullptr) {
      EXPECT_LT(error, 3e-3);
      EXPECT_EQ(warnings, std::vector<std::string>());
    } else {
      EXPECT_GT(error, 1e-2);
      EXPECT_PRED_FORMAT2(testing::IsSubstring, one.warning, testing::PrintToString(warnings));
    }
  }
}

TEST(sponges, the_tail_of_a_soliton_is_not_taken_for_a_slow_train) {
  for (const double speed : {4.0, 8.0, 12.0}) {
    Problem problem = channel(65, 30, -1, 0);
    problem.equation.advection_speed = speed;
    problem.equation.alpha = 6;
    start_from(soliton(problem, 2, 50), problem);
    Simulation simulation(problem, until(60 / (speed + 4)));
    simulation.run();
    EXPECT_FALSE(warned_of(simulation, "too narrow")) << speed;
  }
}

Problem sudden_tide(double length, double frequency) {
  Problem problem = channel(length, 0.3, -1e-6);
  problem.boundary_data.left_value = [=](double t) { return std::sin(frequency * t); };
  return problem;
}

TEST(sponges, a_tide_near_its_cutoff_is_warned_of_until_the_end_is_far_enough) {
  const std::vector<double> points = points_until(1);
  Simulation near(sudden_tide(1, 2.2), until(12));
  Simulation far(sudden_tide(13, 2.2), until(12)); // Nothing gets there in time.
  EXPECT_GT(relative_distance(near.run().values(points), far.run().values(points)), 1e-2);
  EXPECT_TRUE(warned_of(near, "right sponge sends back long waves"));
  EXPECT_FALSE(warned_of(far, "sponge"));
}

TEST(sponges, a_resumed_run_remembers_what_has_passed_the_edge) {
  const Problem problem = sudden_tide(1, 2.2);
  Simulation whole(problem, until(12));
  while (whole.solution().time() < 1.5)
    whole.advance();
  Simulation resumed(problem, until(12), whole.checkpoint());
  whole.run();
  resumed.run();
  EXPECT_TRUE(warned_of(whole, "sends back long waves"));
  EXPECT_EQ(resumed.warnings(), whole.warnings());
}

TEST(sponges, a_checkpoint_without_that_record_is_not_taken_for_a_sudden_start) {
  Problem problem = channel(1, 0.3, -1e-6);
  problem.boundary_data.left_value = [](double t) {
    return std::sin(3 * t) * (1 + std::erf((t - 30) / 8)) / 2;
  };
  Simulation first(problem, until(60));
  first.run();
  Checkpoint older = first.checkpoint();
  ASSERT_EQ(older.arrays.count("echo/followed until"), 1U);
  older.arrays.erase(older.arrays.lower_bound("echo/"), older.arrays.lower_bound("echo0"));
  Simulation resumed(problem, until(120), older);
  resumed.run();
  EXPECT_EQ(resumed.warnings(), std::vector<std::string>());
}

TEST(sponges, a_hump_in_two_dimensions_is_warned_of_without_rotation) {
  for (const double wavenumber : {0.0, 20.0}) {
    Problem problem = channel(3, 0.5, -1e-6, 0);
    problem.equation.delta = 0.5;
    problem.domain.left = -0.5;
    problem.boundary_data.left_sponge = 0.5;
    problem.transverse.width = 8;
    problem.transverse.points = 24;
    problem.transverse.initial_condition = [=](double x, double y) {
      return std::exp(-std::pow((x - 1.5) / 0.3, 2) - std::pow(y - 4, 2)) *
             std::cos(wavenumber * (x - 1.5));
    };
    Simulation simulation(problem, until(2));
    simulation.run();
    EXPECT_EQ(warned_of(simulation, "sends back long waves"), wavenumber == 0);
  }
}

TEST(sponges, a_fast_tide_is_not_called_slow) {
  for (const double frequency : {16 * M_PI, 16 * M_PI / std::sqrt(2.0)})
    EXPECT_FALSE(warned_of(Simulation(sudden_tide(1, frequency), until(15)), "too slow"));
}

} // namespace
} // namespace ostrovsky::tests
