#include "problems.h"

#include <random>

namespace ostrovsky::tests {
namespace {

/// Between `cells` and twice as many.
double order(Problem problem, int degree, int cells) {
  Settings settings = until(0.5, 0.005);
  settings.time.method = TimeMethod::radau;
  problem.domain.degree = degree;
  problem.domain.cells = cells;
  const double coarse = error_of(problem, settings);
  problem.domain.cells *= 2;
  return std::log2(coarse / error_of(problem, settings));
}

TEST(space_order, is_degree_plus_one_for_every_sign_of_beta_and_gamma) {
  for (const Boundary boundary : {Boundary::periodic, Boundary::bounded})
    for (const double beta : {0.5, -0.5})
      for (const double gamma : {1.0, -1.0, 0.0})
        for (const int degree : {1, 2, 3, 4}) {
          Problem problem;
          problem.equation.alpha = 1;
          problem.equation.beta = beta;
          problem.equation.gamma = gamma;
          problem.domain.boundary = boundary;
          manufacture(problem);
          EXPECT_GT(order(problem, degree, 32), degree + 0.85)
              << "beta " << beta << ", gamma " << gamma << ", periodic "
              << problem.domain.periodic();
        }
}

TEST(space_order, holds_without_dispersion) {
  for (const double gamma : {1.0, -1.0, 0.0})
    for (const int degree : {1, 2, 3}) {
      Problem problem;
      problem.equation.alpha = 0.5;
      problem.equation.advection_speed = 1;
      problem.equation.gamma = gamma;
      manufacture(problem);
      EXPECT_GT(order(problem, degree, 64), degree + 0.85) << "gamma " << gamma;
    }
}

TEST(space_order, holds_with_every_term_varying_on_a_graded_bounded_mesh) {
  for (const double beta_sign : {1, -1})
    for (const double gamma_sign : {1, -1})
      for (const int degree : {1, 2, 3, 4}) {
        Problem problem;
        Equation &equation = problem.equation;
        equation.advection_speed = [](double x) { return 1 + 0.3 * std::sin(x); };
        equation.alpha = [](double x) { return 0.5 * std::cos(0.7 * x); };
        equation.cubic = [](double x) { return -0.1 - 0.02 * x; };
        equation.beta = [=](double x) { return beta_sign * (0.5 + 0.2 * std::cos(x)); };
        equation.gamma = [=](double x) { return gamma_sign * (0.4 + 0.05 * x); };
        equation.damping = [](double x) { return 0.1 * std::sin(2 * x); };
        equation.drag = [](double x) { return 0.05 + 0.01 * x; };
        equation.viscosity = 0.1;
        problem.domain.boundary = Boundary::bounded;
        problem.domain.cell_size = [](double x) { return 1 + 0.3 * x; };
        manufacture(problem, 1.5);
        EXPECT_GT(order(problem, degree, 32), degree + 0.85) << beta_sign << ' ' << gamma_sign;
      }
}

TEST(space_order, holds_for_random_coefficients_and_meshes) {
  std::mt19937 random(2026);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
  };
  const auto either_sign = [&] { return random() % 2 == 0 ? 1 : -1; };
  for (int trial = 0; trial < 20; ++trial) {
    Problem problem;
    problem.equation.alpha = between(-1, 1);
    problem.equation.cubic = between(-0.5, 0.5);
    problem.equation.advection_speed = between(-1, 1);
    problem.equation.beta = either_sign() * between(0.2, 1);
    problem.equation.gamma = between(-1, 1);
    problem.domain.boundary = either_sign() > 0 ? Boundary::periodic : Boundary::bounded;
    problem.domain.cell_size = [phase = between(0, 6)](double x) {
      return 2 + std::sin(x + phase);
    };
    manufacture(problem);
    const int degree = static_cast<int>(between(1, 5));
    EXPECT_GT(order(problem, degree, static_cast<int>(between(30, 40))), degree + 0.75) << trial;
  }
}

TEST(space_order, every_degree_up_to_15_beats_the_one_two_below) {
  Problem problem;
  problem.equation.alpha = 1;
  problem.equation.beta = -0.5;
  problem.equation.gamma = 1;
  problem.domain.cells = 1;
  manufacture(problem);
  std::vector<double> errors;
  for (int degree = 3; degree <= 15; ++degree) {
    problem.domain.degree = degree;
    errors.push_back(error_of(problem, until(0.5, 0.005)));
  }
  for (std::size_t i = 2; i < errors.size(); ++i)
    EXPECT_LT(errors[i], errors[i - 2] / 2) << "degree " << i + 3;
  EXPECT_LT(errors.back(), 1e-8);
}

} // namespace
} // namespace ostrovsky::tests
