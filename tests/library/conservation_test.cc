#include "problems.h"

#include <random>

namespace ostrovsky::tests {
namespace {

struct Extremes : Observer {
  void on_step(const Solution &solution, bool /*is_snapshot*/) override {
    const Diagnostics &now = solution.diagnostics();
    if (solution.steps() == 0)
      first = last = now;
    mass_change = std::max(mass_change, std::abs(now.mass - first.mass));
    energy_change = std::max(energy_change, std::abs(now.energy / first.energy - 1));
    energy_growth = std::max(energy_growth, now.energy / last.energy - 1);
    last = now;
  }

  Diagnostics first, last;
  double mass_change = 0, energy_change = 0, energy_growth = -1;
};

Extremes watch(const Problem &problem, const Settings &settings) {
  Extremes extremes;
  Simulation simulation(problem, settings);
  simulation.attach(extremes);
  simulation.run();
  return extremes;
}

/// For a solution of size one on (0, 2π): some thousand roundings in each of 50 steps.
constexpr double mass_round_off = 1e-11;

class RandomCases {
public:
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 4294967296.0;
  }

  /// Often under-resolved: the theorems hold on any mesh.
  Problem problem() {
    Problem problem;
    problem.equation.alpha = between(-2, 2);
    problem.equation.cubic = between(-1, 1);
    problem.equation.advection_speed = between(-1, 1);
    problem.equation.beta = between(-0.2, 0.2);
    problem.equation.gamma = random() % 4 == 0 ? 0 : between(-1, 1);
    problem.domain.right = 2 * M_PI;
    problem.domain.cells = static_cast<int>(between(2, 24));
    problem.domain.degree = static_cast<int>(between(1, 9));
    if (random() % 2 == 0)
      problem.domain.cell_size = [at = between(0, 6)](double x) { return 1.5 + std::sin(x - at); };
    problem.initial_condition = [at = between(0, 6)](double x) {
      return 0.5 * std::exp(std::sin(x - at)) + 0.2 * std::cos(3 * x);
    };
    return problem;
  }

private:
  std::mt19937 random{13786};
};

TEST(conservation, mass_is_kept_and_energy_never_grows) {
  RandomCases cases;
  for (int trial = 0; trial < 90; ++trial) {
    Settings settings = until(0.5, 0.01);
    settings.time.method = static_cast<TimeMethod>(trial % 3);
    settings.time.stages = static_cast<int>(cases.between(1, 7));
    settings.time.theta = trial % 2 == 0 ? 0.5 : cases.between(0.5, 1);
    if (trial % 5 < 2) {
      settings.stabilization.type = StabilizationType::constant;
      settings.stabilization.tau_f = 4;
    }
    const Problem problem = cases.problem();
    const Extremes extremes = watch(problem, settings);
    EXPECT_LT(extremes.mass_change, mass_round_off) << trial;
    EXPECT_LT(extremes.energy_growth, 1e-13) << trial;
  }
}

TEST(conservation, the_mass_bound_sees_a_tiny_leak) {
  Problem problem = RandomCases().problem();
  problem.equation.gamma = 0;
  problem.equation.damping = 1e-11;
  EXPECT_GT(watch(problem, until(0.5, 0.01)).mass_change, mass_round_off);
}

TEST(conservation, the_conservative_choice_keeps_the_energy) {
  RandomCases cases;
  for (int trial = 0; trial < 20; ++trial) {
    Problem problem = cases.problem();
    problem.equation.gamma = std::copysign(cases.between(0.2, 1), problem.equation.beta(0));
    Settings settings = until(0.5, 0.01);
    settings.time.method = trial % 2 == 0 ? TimeMethod::theta : TimeMethod::gauss;
    settings.stabilization.type = StabilizationType::conservative;
    EXPECT_LT(watch(problem, settings).energy_change, 1e-11) << trial;
  }
}

TEST(conservation, the_conservative_choice_is_refused_where_it_does_not_apply) {
  Settings settings = until(1);
  settings.stabilization.type = StabilizationType::conservative;
  EXPECT_REFUSED(Simulation(decay_problem(), settings), "conservative");
  Problem viscous = solitary_problem();
  viscous.equation.viscosity = 0.1;
  EXPECT_REFUSED(Simulation(viscous, settings), "conservative");
}

TEST(conservation, the_hamiltonian_is_kept_by_a_resolved_run) {
  Problem problem = decay_problem();
  problem.equation.cubic = -0.02;
  problem.equation.advection_speed = 0.5;
  const Extremes extremes = watch(problem, until(5, 0.01));
  EXPECT_NEAR(extremes.last.hamiltonian / extremes.first.hamiltonian, 1, 1e-8);
}

TEST(conservation, a_mean_is_removed_or_refused_under_rotation) {
  Problem problem = decay_problem();
  problem.initial_condition = [](double x) { return 0.25 + std::sin(M_PI * x / 100); };
  const Simulation simulation(problem, until(1));
  EXPECT_NEAR(simulation.solution().value(50), 1, 1e-12);
  EXPECT_TRUE(warned_of(simulation, "0.25"));
  problem.mean = Mean::refuse;
  EXPECT_REFUSED(Simulation(problem, until(1)), "mean");
}

} // namespace
} // namespace ostrovsky::tests
