// A solitary wave of the Ostrovsky equation, without a parameter file.

#include <ostrovsky/simulation.h>
#include <ostrovsky/waves.h>

#include <iostream>

int main() try {
  // What to solve: u_t + 2 u u_x − u_xxx = v/4, with v_x = u, on a periodic interval.
  ostrovsky::Problem problem;
  problem.equation.alpha = 2;
  problem.equation.beta = 1;
  problem.equation.gamma = 0.25;
  problem.domain.right = 80;
  problem.domain.cells = 96;

  // The wave of speed −0.75 at x = 40. It is an exact solution, so the error can be measured.
  start_from(solitary_wave(problem, -0.75, 40), problem);

  // How to solve it. The defaults are four-stage Gauss with automatic steps.
  ostrovsky::Settings settings;
  settings.time.end = 20;

  ostrovsky::Simulation simulation(problem, settings);
  const double initial_energy = simulation.solution().diagnostics().energy;
  const ostrovsky::Solution &solution = simulation.run();

  // By now the trough has moved to x = 25.
  std::cout << "steps: " << solution.steps() << '\n'
            << "u(25): " << solution.value(25) << '\n'
            << "L2 error: " << solution.l2_error().value_or(0) << '\n'
            << "energy change: " << solution.diagnostics().energy / initial_energy - 1 << '\n';

  // The library prints nothing by itself.
  for (const std::string &warning : simulation.warnings())
    std::cerr << "Warning: " << warning << '\n';
} catch (const ostrovsky::Error &error) {
  std::cerr << "Error: " << error.what() << '\n';
  return 1;
}
