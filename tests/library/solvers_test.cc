#include "problems.h"

#include "kernels/kernels.h"
#include <ostrovsky/hdg.h>

#include <array>
#include <cstdlib>

namespace ostrovsky::tests {
namespace {

std::vector<Problem> problems() {
  std::vector<Problem> all;
  for (const Boundary boundary : {Boundary::periodic, Boundary::bounded})
    for (const auto &[beta, gamma] : {std::pair{0.5, 1.0}, {-0.5, 1.0}, {-0.5, 0.0}, {0.0, -1.0}}) {
      Problem &problem = all.emplace_back();
      problem.equation.alpha = 1;
      problem.equation.beta = beta;
      problem.equation.gamma = gamma;
      if (gamma == 0)
        problem.equation.advection_speed = [](double x) { return std::sin(x); };
      problem.domain.boundary = boundary;
      problem.domain.cells = 19;
      problem.domain.degree = 4;
      manufacture(problem);
    }
  return all;
}

TEST(solvers, all_trace_solvers_and_nonlinear_methods_agree) {
  for (const Problem &problem : problems()) {
    Settings settings = until(0.2, 0.02);
    settings.time.stages = 3;
    const std::vector<double> expected = solve(problem, settings);
    for (const auto trace : {TraceSolverType::direct, TraceSolverType::iterative})
      for (const auto method :
           {NonlinearMethod::automatic, NonlinearMethod::newton, NonlinearMethod::fixed_point}) {
        settings.solver.trace_solver = trace;
        settings.solver.nonlinear_method = method;
        EXPECT_LT(relative_distance(solve(problem, settings), expected), 1e-10);
      }
  }
}

TEST(solvers, all_instruction_sets_agree) {
  std::vector<std::pair<std::string, int>> sets;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    sets.emplace_back("avx2", 4);
  if (__builtin_cpu_supports("avx512dq"))
    sets.emplace_back("avx512", 8);
#endif
  if (sets.empty())
    GTEST_SKIP() << "This processor runs only the generic kernels.";
  const auto solve_with = [](const std::string &name, int lanes, const Problem &problem) {
    setenv("OSTROVSKY_KERNELS", name.c_str(), 1);
    EXPECT_EQ(internal::kernels::for_this_cpu().lanes, lanes);
    std::vector<double> u = solve(problem, until(0.2, 0.02));
    unsetenv("OSTROVSKY_KERNELS");
    return u;
  };
  for (const Problem &problem : problems())
    for (const auto &[name, lanes] : sets) {
      const double distance =
          relative_distance(solve_with(name, lanes, problem), solve_with("generic", 2, problem));
      EXPECT_LT(distance, 1e-11) << name;
      EXPECT_GT(distance, 0) << name << " rounds otherwise, so equal bits mean the same kernels.";
    }
}

TEST(solvers, a_step_that_does_not_converge_is_cut_with_a_warning) {
  Problem problem = recurrence_problem();
  Settings settings = until(1, 0.5);
  settings.solver.nonlinear_method = NonlinearMethod::fixed_point;
  Simulation simulation(problem, settings);
  EXPECT_EQ(simulation.run().time(), 1);
  EXPECT_GT(simulation.solution().steps(), 2);
  EXPECT_TRUE(warned_of(simulation, "converge"));
}

TEST(solvers, a_failed_run_keeps_the_last_good_step) {
  Problem problem;
  problem.equation.source = [](double x, double t) { return x > 0.995 && t > 0.5 ? NAN : t; };
  problem.domain.right = 1;
  problem.domain.cells = 64;
  Simulation simulation(problem, until(1, 0.1));
  EXPECT_THROW(simulation.run(), ComputationError);
  EXPECT_EQ(simulation.solution().time(), 0.5);
  EXPECT_NEAR(simulation.solution().value(0.3), 0.125, 1e-12);
}

TEST(solvers, a_checkpoint_continues_bit_for_bit) {
  for (const Problem &problem : problems())
    for (const std::optional<double> step :
         {std::optional<double>(0.02), std::optional<double>()}) {
      Simulation unbroken(problem, until(0.4, step));
      for (int count = 0; count < 2; ++count)
        unbroken.advance();
      Simulation resumed(problem, until(0.4, step), unbroken.checkpoint());
      EXPECT_EQ(samples(resumed.run(), problem.domain), samples(unbroken.run(), problem.domain));
    }
}

TEST(solvers, the_public_cell_matrices_hold_for_a_polynomial) {
  // u = x² on (0, 1) with β = −1 and γ = 2 has u_t = γ x³/3, and traces x², 2x and x³/3.
  Problem problem;
  problem.equation.beta = -1;
  problem.equation.gamma = 2;
  problem.domain = {0, 1, Boundary::bounded, 2, 3};
  problem.boundary_data = {
      {}, [](double) { return 1.0; }, [](double) { return 2.0; }, [](double) { return 1.0 / 3; }};
  Stabilization stabilization;
  EXPECT_REFUSED(LinearHdg(problem, stabilization), "constant");
  stabilization.type = StabilizationType::constant;
  const LinearHdg hdg(problem, stabilization);
  const auto u = hdg.project([](double x) { return x * x; });
  const auto u_t = hdg.project([](double x) { return 2 * x * x * x / 3; });
  const std::vector<CellMatrices> cells = hdg.assemble();
  std::vector<double> traces(hdg.n_trace_dofs());
  std::vector<double> sums(hdg.n_trace_dofs());
  for (int index = 0; index < 2; ++index) {
    const CellMatrices &cell = cells[index];
    dealii::Vector<double> local_u(4);
    dealii::Vector<double> local_u_t(4);
    dealii::Vector<double> lambda(6);
    for (int i = 0; i < 4; ++i) {
      local_u[i] = u[cell.cell_dofs[i]];
      local_u_t[i] = u_t[cell.cell_dofs[i]];
    }
    for (int i = 0; i < 6; ++i) {
      const double x = (index + (i < 3 ? 0 : 1)) / 2.0;
      traces[cell.trace_dofs[i]] = lambda[i] = std::array{x * x, 2 * x, x * x * x / 3}[i % 3];
    }
    dealii::Vector<double> residual(4);
    cell.mass.vmult(residual, local_u_t);
    cell.cell_cell.vmult_add(residual, local_u);
    cell.cell_trace.vmult_add(residual, lambda);
    EXPECT_LT(residual.linfty_norm(), 1e-10);
    dealii::Vector<double> given_out(6);
    cell.trace_cell.vmult(given_out, local_u);
    cell.trace_trace.vmult_add(given_out, lambda);
    for (int i = 0; i < 6; ++i)
      sums[cell.trace_dofs[i]] += given_out[i];
  }
  const auto data = hdg.boundary_values(0);
  EXPECT_EQ(data.size(), 4U);
  for (unsigned int dof = 0; dof < sums.size(); ++dof)
    EXPECT_NEAR(data.count(dof) > 0 ? data.at(dof) - traces[dof] : sums[dof], 0, 1e-10) << dof;
}

} // namespace
} // namespace ostrovsky::tests
