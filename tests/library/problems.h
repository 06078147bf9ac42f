#pragma once

#include <ostrovsky/simulation.h>
#include <ostrovsky/waves.h>

#include <gtest/gtest.h>

#include <cmath>

namespace ostrovsky::tests {

/// The three speed problems, on meshes that leave no spatial error above 1e-9.
Problem solitary_problem();
Problem decay_problem();
Problem recurrence_problem();

/// Sets the source and the data so that u = offset + sin(x − t + 0.3) on (0, 2π) is exact.
void manufacture(Problem &problem, double offset = 0);

Settings until(double end, std::optional<double> step = std::nullopt);

/// u at the end, at 1000 points.
std::vector<double> solve(const Problem &problem, const Settings &settings);
std::vector<double> samples(const Solution &solution, const Domain &domain);
double relative_distance(const std::vector<double> &values, const std::vector<double> &exact);
double error_of(const Problem &problem, const Settings &settings);

bool warned_of(const Simulation &simulation, const std::string &part);

/// The message of the InputError that `work` throws; empty if it throws none.
template <typename Work>
std::string refusal(const Work &work) {
  try {
    work();
  } catch (const InputError &error) {
    return error.what();
  }
  return "";
}

} // namespace ostrovsky::tests

#define EXPECT_REFUSED(expression, part)                                                           \
  EXPECT_PRED_FORMAT2(testing::IsSubstring, part, tests::refusal([&] { expression; }))
