#include "problems.h"

#include "base/polynomial.h"
#include "ocean/ocean_model.h"
#include "ocean/seawater.h"
#include "ocean/vertical_mode.h"

namespace ostrovsky::tests {
namespace {

using namespace internal;
using namespace internal::seawater;

Stratification column_of(const std::vector<Cast::Sample> &samples) {
  Cast cast;
  cast.samples = samples;
  cast.has_density = true;
  Remarks remarks;
  return {cast, remarks};
}

// The check values of UNESCO Technical Papers in Marine Science 44.
TEST(ocean_theory, practical_salinity_meets_its_check_values) {
  const auto salinity = [](double ratio, double t68, double pressure) {
    return practical_salinity(ratio * standard_conductivity, t68 / its68_per_its90, pressure);
  };
  EXPECT_NEAR(salinity(1, 15, 0), 35, 1e-6);
  EXPECT_NEAR(salinity(1.2, 20, 2000), 37.245628, 1e-6);
  EXPECT_NEAR(salinity(0.65, 5, 1500), 27.995347, 1e-6);
  EXPECT_NEAR(salinity(1.888091, 40, 10000), 40, 1e-5);
}

TEST(ocean_theory, seawater_has_the_check_values_of_unesco_1983) {
  const double per_its68 = 1 / its68_per_its90;
  EXPECT_NEAR(density(0, 5 * per_its68, 0), 999.96675, 1e-5);
  EXPECT_NEAR(density(35, 5 * per_its68, 0), 1027.67547, 1e-5);
  EXPECT_NEAR(density(35, 25 * per_its68, 10000), 1062.53817, 1e-5);
  EXPECT_NEAR(adiabatic_temperature(40, 40 * per_its68, 10000, 0) / per_its68, 36.89073, 1e-4);
  EXPECT_NEAR(depth_at(10000, 30), 9712.653, 1e-3);
}

TEST(ocean_theory, uniform_stratification_has_sines_for_modes) {
  const Stratification column = column_of({{0, 1024}, {40, 1024.8}, {70, 1025.4}, {100, 1026}});
  const double buoyancy = std::sqrt(9.81 * 0.02 / 1025);
  for (const int mode : {1, 2, 5}) {
    const ModeCoefficients found = solve_vertical_mode(column, 100, mode);
    const double height = 100 / (mode * M_PI);
    EXPECT_NEAR(found.speed / (buoyancy * height), 1, 1e-6);
    EXPECT_NEAR(found.beta / (-found.speed * height * height / 2), 1, 1e-6);
    EXPECT_NEAR(found.alpha, 0, 1e-8);
  }
}

TEST(ocean_theory, a_thin_interface_gives_the_two_layer_formulas) {
  const ModeCoefficients found = solve_vertical_mode(
      column_of({{0, 1024}, {29.99, 1024}, {30.01, 1026}, {100, 1026}}), 100, 1);
  EXPECT_NEAR(found.speed / 0.63389, 1, 0.01);
  EXPECT_NEAR(found.alpha / -0.018111, 1, 0.01);
  EXPECT_NEAR(found.beta / -221.86, 1, 0.01);
  EXPECT_NEAR(found.cubic / -9.918e-4, 1, 0.05);
}

TEST(ocean_theory, a_small_long_wave_keeps_its_wave_action_over_a_slope) {
  // With a constant N, c ∝ H and ∫φ′² ∝ 1/H, so Q ∝ H² and the amplitude goes as 1/H.
  const Stratification column = column_of({{0, 1024}, {40, 1024.8}, {70, 1025.4}, {100, 1026}});
  const auto depth = [](double x) { return 75 - 25 * std::tanh((x - 20e3) / 3e3); };
  Problem problem;
  problem.domain = {0, 40e3, Boundary::bounded, 80, 8};
  Transect transect;
  transect.stations = {{0, column}};
  transect.depth = depth;
  Remarks remarks;
  const OceanModel model(transect, problem, remarks);
  problem.initial_condition = [](double x) { return 1e-4 * std::exp(-std::pow(x / 2e3 - 4, 2)); };
  Simulation simulation(problem, until(80e3));
  EXPECT_NEAR(std::pow(simulation.run().diagnostics().max * 50 / (1e-4 * 100), 2), 1, 0.01);
}

TEST(ocean_theory, a_wave_adds_no_volume_flux) {
  const Stratification column = column_of({{0, 1024}, {20, 1024.2}, {40, 1026}, {100, 1026.3}});
  for (const double shear : {0.0, 0.002}) {
    const Current current{[&](double depth) { return shear * (100 - depth); }, {}};
    const WaveWater water(column, current, solve_vertical_mode(column, 100, 1, current));
    const ModeShape &shape = water.mode.shape;
    const GaussRule rule(8);
    for (const double amplitude : {-14.0, -1.0, 6.0}) {
      // The current is smooth between the density surfaces that rest on the nodes.
      const auto height = [&](double rest) {
        return rest + shape.at(rest).displacement(amplitude);
      };
      double flux = 0;
      for (std::size_t cell = 0; cell + 1 < shape.nodes.size(); ++cell) {
        const double below = height(shape.nodes[cell]);
        const double size = height(shape.nodes[cell + 1]) - below;
        for (std::size_t q = 0; q < rule.points.size(); ++q)
          flux += size * rule.weights[q] *
                  water.at(-below - size * rule.points[q], amplitude, 0).current;
      }
      EXPECT_NEAR(flux, shear * 5000, 1e-11);
    }
  }
}

TEST(ocean_theory, a_soliton_adjusts_adiabatically) {
  const auto ramp = [](double x) { return (1 + std::tanh((x - 3000) / 1000)) / 2; };
  Problem problem;
  problem.equation.advection_speed = 50;
  problem.equation.alpha = [=](double x) { return 1 + 0.5 * ramp(x); };
  problem.equation.beta = [=](double x) { return -1 + 0.25 * ramp(x); };
  problem.domain = {0, 6000, Boundary::bounded, 1500, 8};
  start_from(soliton(problem, 1, 100), problem);
  Settings settings = until(115);
  settings.time.tolerance = 1e-3;
  EXPECT_NEAR(Simulation(problem, settings).run().diagnostics().max / std::cbrt(1.5 / 0.75), 1,
              0.03);
}

TEST(ocean_theory, a_beta_that_changes_sign_is_refused_with_the_place) {
  Problem problem = decay_problem();
  problem.equation.beta = [](double x) { return x - 75; };
  EXPECT_REFUSED(problem.check(), "x = 75");
}

} // namespace
} // namespace ostrovsky::tests
