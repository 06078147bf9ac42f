// A flux, an observer and a parameter of one's own: first in C++ alone, then for parameter files.

#include <ostrovsky/program.h>
#include <ostrovsky/simulation.h>

#include <deal.II/base/parameter_handler.h>

#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>

namespace {

using namespace ostrovsky;

// A flux is a function and its derivative. This one is u²/2 for small u, like that of KdV, but its
// wave speed f′ saturates at ±s.
Flux saturating_flux(double s) {
  return {[s](double u) { return s * (std::hypot(s, u) - s); },
          [s](double u) { return s * u / std::hypot(s, u); }};
}

// To test it, we choose the solution u = sin(x − t), whose antiderivative is v = −cos(x − t), …
double chosen_solution(double x, double t) {
  return std::sin(x - t);
}

// … and let the source be what u_t + f(u)_x − β u_xxx − γ v then comes to.
SpaceTimeFunction manufactured_source(const Problem &problem) {
  return [equation = problem.equation](double x, double t) {
    const auto &derivative = equation.extra_flux.derivative;
    const double speed = derivative ? derivative(chosen_solution(x, t)) : 0;
    return (-1 + speed + equation.beta(x) + equation.gamma(x)) * std::cos(x - t);
  };
}

// An observer sees the solution after every step. This one keeps the largest error so far.
class LargestError : public Observer {
public:
  void on_step(const Solution &solution, bool /*is_snapshot*/) override {
    largest = std::max(largest, solution.l2_error().value_or(0));
  }

  double largest = 0;
};

double largest_error(int degree, int cells) {
  Problem problem;
  problem.equation.beta = -0.5;
  problem.equation.gamma = 1;
  problem.equation.extra_flux = saturating_flux(1);
  problem.equation.source = manufactured_source(problem);
  problem.domain.right = 2 * M_PI;
  problem.domain.cells = cells;
  problem.domain.degree = degree;
  problem.initial_condition = [](double x) { return chosen_solution(x, 0); };
  problem.exact_solution = chosen_solution;

  Settings settings;
  settings.time.end = 1;
  settings.time.method = TimeMethod::radau; // Damps what the projected initial state excites.
  settings.time.step = 0.02;

  Simulation simulation(problem, settings);
  LargestError observer;
  simulation.attach(observer);
  simulation.run();
  return observer.largest;
}

void print_convergence_table() {
  std::cout << "degree  cells      error  rate\n";
  for (const int degree : {1, 2, 3}) {
    double coarser = largest_error(degree, 16);
    for (const int cells : {32, 64}) {
      const double error = largest_error(degree, cells);
      std::cout << std::setw(6) << degree << std::setw(7) << cells << std::setprecision(2)
                << std::scientific << std::setw(11) << error << std::fixed << std::setw(6)
                << std::log2(coarser / error) << '\n';
      coarser = error;
    }
  }
}

// An observer for parameter files, with a file of its own: the height of the crest over time.
class CrestRecord : public Observer {
public:
  explicit CrestRecord(std::string path) : path(std::move(path)) {}

  void on_step(const Solution &solution, bool is_snapshot) override {
    if (solution.steps() == 0) // A resumed run does not come by here, and so adds to the file.
      std::ofstream(path) << "t,crest\n";
    if (is_snapshot)
      std::ofstream(path, std::ios::app)
          << solution.time() << ',' << solution.diagnostics().max << '\n';
  }

private:
  const std::string path;
};

} // namespace

int main(int argc, char **argv) try {
  if (argc == 1) {
    print_convergence_table();
    return 0;
  }

  // With arguments this is the whole ostrovsky program, and knows a few more names.
  Registry registry;
  registry.sources["manufactured"] = manufactured_source;
  registry.initial_conditions["sine"] = [](const Problem &) {
    return [](double x) { return chosen_solution(x, 0); };
  };
  registry.observers["crest"] = [](const Problem &, const std::string &directory) {
    return std::make_unique<CrestRecord>(directory + "/crest.csv");
  };

  // A parameter is declared and read as in any deal.II program. Reading happens once for each case,
  // so the flux that depends on it is registered there.
  registry.declare_parameters = [](dealii::ParameterHandler &prm) {
    prm.enter_subsection("Saturating flux");
    prm.declare_entry("Top speed", "1", dealii::Patterns::Double(1e-3), "The limit of |f'|.");
    prm.leave_subsection();
  };
  registry.parse_parameters = [](dealii::ParameterHandler &prm, Registry &of_this_case) {
    prm.enter_subsection("Saturating flux");
    of_this_case.fluxes["saturating"] = saturating_flux(prm.get_double("Top speed"));
    prm.leave_subsection();
  };
  return run_program(argc, argv, registry);
} catch (const Error &error) {
  std::cerr << "Error: " << error.what() << '\n';
  return 1;
}
