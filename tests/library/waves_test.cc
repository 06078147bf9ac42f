#include "problems.h"

#include <thread>

namespace ostrovsky::tests {
namespace {

Problem gardner(double alpha, double cubic, double beta) {
  Problem problem;
  problem.equation.advection_speed = 0.3;
  problem.equation.alpha = alpha;
  problem.equation.cubic = cubic;
  problem.equation.beta = beta;
  problem.domain.right = 200;
  problem.domain.cells = 200;
  return problem;
}

TEST(waves, the_solitary_wave_has_the_independently_computed_profile) {
  const Problem problem = solitary_problem();
  EXPECT_NEAR(problem.initial_condition(40), -3.67586085, 1e-8);
  EXPECT_NEAR(problem.initial_condition(42), 0.46799809, 1e-8);
  EXPECT_NEAR(problem.initial_condition(45), 0.45512548, 1e-8);
  const double energy = Simulation(problem, until(1)).solution().diagnostics().energy;
  EXPECT_NEAR(std::sqrt(2 * energy), 4.40134918, 1e-8);
}

TEST(waves, solitary_waves_are_made_on_several_threads_at_once) {
  std::vector<double> troughs(8);
  std::vector<std::thread> threads;
  threads.reserve(troughs.size());
  for (double &trough : troughs)
    threads.emplace_back([&trough] {
      for (int repeat = 0; repeat < 10; ++repeat)
        trough = solitary_problem().initial_condition(40);
    });
  for (std::thread &thread : threads)
    thread.join();
  for (const double trough : troughs)
    EXPECT_NEAR(trough, -3.67586085, 1e-8);
}

TEST(waves, a_solitary_wave_that_does_not_exist_is_refused) {
  EXPECT_REFUSED(solitary_wave(solitary_problem(), 1.5, 40), " 1");
  EXPECT_REFUSED(solitary_wave(decay_problem(), -1, 40), "soliton");
}

TEST(waves, kdv_and_gardner_solitons_keep_shape_and_speed) {
  struct Row {
    double alpha, cubic, amplitude;
  };
  for (const auto [alpha, cubic, amplitude] :
       {Row{1, 0, 2}, Row{-1, 0, -2}, Row{0, 1, -1.5}, Row{1, -0.4, 2}, Row{1, -0.4, 2.499},
        Row{1, 1, -3}}) {
    Problem problem = gardner(alpha, cubic, -1);
    const Wave wave = soliton(problem, amplitude, 60);
    const double speed = 0.3 + alpha * amplitude / 3 + cubic * amplitude * amplitude / 6;
    EXPECT_NEAR(wave.speed, speed, 1e-14);
    start_from(wave, problem);
    Simulation simulation(problem, until(10, 0.02));
    EXPECT_NEAR(simulation.run().value(60 + 10 * speed), amplitude, 1e-4);
    EXPECT_LT(simulation.solution().l2_error().value_or(1), 1e-4);
  }
}

TEST(waves, a_soliton_that_does_not_exist_is_refused) {
  EXPECT_THROW(soliton(gardner(1, 0, -1), -2, 60), InputError);
  EXPECT_REFUSED(soliton(gardner(1, -0.4, -1), 2.6, 60), "2.5");
}

TEST(waves, a_scaled_peakon_travels_at_its_speed) {
  Problem problem;
  problem.equation.alpha = -2;
  problem.equation.gamma = 0.5;
  problem.domain.right = 3;
  problem.domain.degree = 3;
  const Wave wave = peakon(problem, 1);
  EXPECT_NEAR(wave.speed, 0.5 * 9 / 36, 1e-15);
  start_from(wave, problem);
  EXPECT_LT(error_of(problem, until(2, 0.01)), 1e-3 * std::abs(wave.shape(1, 0)));
}

} // namespace
} // namespace ostrovsky::tests
