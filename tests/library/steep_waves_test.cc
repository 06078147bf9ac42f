/// What steep waves do beyond a sponge, under rotation. In these units c = γ = 1. The true values
/// are those of a domain so long that nothing reaches its sponge.
#include "problems.h"

#include <numeric>

namespace ostrovsky::tests {
namespace {

constexpr double open_length = 2, end = 9, narrow = 0.5;
constexpr const char *complaint = "takes them too soon";

Problem tide(double amplitude, double sponge, double length = open_length) {
  Problem problem;
  problem.equation.advection_speed = 1;
  problem.equation.alpha = 1;
  problem.equation.beta = -3e-5;
  problem.equation.gamma = 1;
  problem.domain = {0, length + sponge, Boundary::bounded, int(40 * (length + sponge)), 8};
  problem.boundary_data.right_sponge = sponge;
  problem.boundary_data.left_value = [=](double t) {
    return amplitude * std::sin(4 * t) * (1 - std::exp(-t * t));
  };
  return problem;
}

using Snapshots = std::vector<std::vector<double>>;

Snapshots open_values(Simulation &simulation) {
  constexpr int looks = 36;
  std::vector<double> points(2000);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = open_length * (double(i) + 0.5) / double(points.size());
  Snapshots snapshots;
  for (int look = 1; look <= looks; ++look) {
    const double time = end * look / looks;
    while (simulation.solution().time() < time)
      simulation.advance_towards(time);
    snapshots.push_back(simulation.solution().values(points));
  }
  return snapshots;
}

/// Over the largest wave.
double largest_error(const Snapshots &values, const Snapshots &truth) {
  double error = 0;
  double wave = 0;
  for (std::size_t look = 0; look < truth.size(); ++look) {
    const double norm = std::sqrt(
        std::inner_product(truth[look].begin(), truth[look].end(), truth[look].begin(), 0.0));
    error = std::max(error, norm * relative_distance(values[look], truth[look]));
    wave = std::max(wave, norm);
  }
  return error / wave;
}

/// The number after these words in the warning, or zero without one.
double figure_after(const std::string &words, const Simulation &simulation) {
  for (const std::string &warning : simulation.warnings())
    if (warning.find(complaint) != std::string::npos)
      return std::stod(warning.substr(warning.find(words) + words.size()));
  return 0;
}

double estimate_of(const Problem &problem) {
  Simulation simulation(problem, until(end));
  simulation.run();
  return figure_after("about ", simulation);
}

TEST(steep_waves, a_narrow_sponge_is_warned_of_and_the_advice_mends_it) {
  Simulation far(tide(0.2, 1, 1.3 * end), until(end));
  const Snapshots truth = open_values(far);
  EXPECT_FALSE(warned_of(far, complaint));

  Simulation near(tide(0.2, narrow), until(end));
  const double error = largest_error(open_values(near), truth);
  EXPECT_GT(error, 2e-2);
  EXPECT_GT(figure_after("about ", near), error / 3);
  EXPECT_LT(figure_after("about ", near), error * 3);

  Simulation mended(tide(0.2, narrow + figure_after("Widen the sponge by ", near)), until(end));
  EXPECT_LT(largest_error(open_values(mended), truth), 1e-2);
  EXPECT_EQ(mended.warnings(), std::vector<std::string>());
}

TEST(steep_waves, a_low_tide_needs_no_wide_sponge) {
  Simulation far(tide(0.01, 1, 1.3 * end), until(end));
  Simulation near(tide(0.01, narrow), until(end));
  EXPECT_LT(largest_error(open_values(near), open_values(far)), 1e-2);
  EXPECT_EQ(near.warnings(), std::vector<std::string>());
}

TEST(steep_waves, drag_alone_is_warned_of) {
  const auto with_drag = [](Problem problem) {
    problem.equation.alpha = 0;
    problem.equation.drag = 4;
    problem.boundary_data.left_value = [](double t) {
      return 0.3 * std::sin(3 * t) * (1 - std::exp(-t * t / 9));
    };
    return problem;
  };
  Simulation far(with_drag(tide(0, 1, 1.3 * end)), until(end));
  Simulation near(with_drag(tide(0, narrow)), until(end));
  EXPECT_GT(largest_error(open_values(near), open_values(far)), 1e-2);
  EXPECT_TRUE(warned_of(near, complaint));
}

TEST(steep_waves, the_estimate_does_not_depend_on_how_the_problem_is_written) {
  const Problem plain = tide(0.2, narrow);
  const double estimate = estimate_of(plain);
  ASSERT_GT(estimate, 0);

  Problem as_flux = plain;
  as_flux.equation.alpha = 0;
  as_flux.equation.extra_flux = {[](double u) { return u * u / 2; }, [](double u) { return u; }};
  EXPECT_NEAR(estimate_of(as_flux), estimate, 0.1 * estimate);

  Problem mirrored = plain;
  mirrored.equation.advection_speed = mirrored.equation.alpha = mirrored.equation.gamma = -1;
  mirrored.equation.beta = -plain.equation.beta(0);
  std::swap(mirrored.boundary_data.left_value, mirrored.boundary_data.right_value);
  std::swap(mirrored.boundary_data.left_sponge, mirrored.boundary_data.right_sponge);
  EXPECT_NEAR(estimate_of(mirrored), estimate, 0.1 * estimate);

  constexpr double unit = 1e4; // Of x; that of u is a hundredth of it.
  Problem scaled = plain;
  scaled.domain.right *= unit;
  scaled.boundary_data.right_sponge *= unit;
  scaled.boundary_data.left_value = [&](double t) {
    return plain.boundary_data.left_value(t) * unit / 100;
  };
  scaled.equation.advection_speed = unit;
  scaled.equation.alpha = 100;
  scaled.equation.beta = plain.equation.beta(0) * unit * unit * unit;
  scaled.equation.gamma = 1 / unit;
  EXPECT_NEAR(estimate_of(scaled), estimate, 0.1 * estimate);

  Problem plane = plain;
  plane.equation.delta = 0.5;
  plane.transverse.width = 3;
  plane.transverse.points = 4;
  EXPECT_NEAR(estimate_of(plane), estimate, 0.1 * estimate);
}

TEST(steep_waves, a_resumed_run_remembers_them) {
  const Problem problem = tide(0.2, narrow);
  Simulation whole(problem, until(end));
  while (whole.solution().time() < 5)
    whole.advance();
  Simulation resumed(problem, until(end), whole.checkpoint());
  whole.run();
  resumed.run();
  EXPECT_TRUE(warned_of(whole, complaint));
  EXPECT_EQ(resumed.warnings(), whole.warnings());
}

} // namespace
} // namespace ostrovsky::tests
