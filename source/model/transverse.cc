#include "model/transverse.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"

namespace ostrovsky::internal {
namespace {

/// Of the larger of γ and δ l². A smaller sum is the round-off of one that was meant to be zero.
constexpr double cancelled = 1e-12;

} // namespace

int count_lines(const Transverse &transverse) {
  return transverse.exists() ? transverse.points : 1;
}

std::vector<double> lines_of(const Transverse &transverse) {
  std::vector<double> lines(transverse.exists() ? transverse.points : 0);
  const double offset = transverse.boundary == Sides::walls ? 0.5 : 0;
  for (std::size_t line = 0; line < lines.size(); ++line)
    lines[line] = transverse.start + transverse.width * (double(line) + offset) / transverse.points;
  return lines;
}

int harmonic_of(const Transverse &transverse, int mode) {
  return transverse.boundary == Sides::walls ? mode : (mode + 1) / 2;
}

double wavenumber_of(const Transverse &transverse, int mode) {
  const double period = (transverse.boundary == Sides::walls ? 2 : 1) * transverse.width;
  return mode == 0 ? 0 : 2 * pi * harmonic_of(transverse, mode) / period;
}

Coefficient rotation_for(const Equation &equation, double wavenumber) {
  if (wavenumber == 0 || equation.delta.is_zero())
    return equation.gamma;
  const auto sum = [gamma = equation.gamma, delta = equation.delta, wavenumber](double x) {
    return gamma(x) + delta(x) * square(wavenumber);
  };
  return equation.gamma.is_constant() && equation.delta.is_constant() ? Coefficient(sum(0))
                                                                      : Coefficient(sum);
}

std::vector<int> rotation_signs(const Problem &problem) {
  const Equation &equation = problem.equation;
  const Domain &domain = problem.domain;
  const int intervals = equation.gamma.is_constant() && equation.delta.is_constant() ? 1 : 4096;
  std::vector<int> signs(count_lines(problem.transverse));
  std::vector<double> squares(signs.size());
  for (std::size_t mode = 0; mode < signs.size(); ++mode)
    squares[mode] = square(wavenumber_of(problem.transverse, int(mode)));
  for (int i = 0; i <= intervals; ++i) {
    const double x = std::min(domain.left + domain.length() * i / intervals, domain.right);
    const double gamma = equation.gamma(x);
    const double delta = signs.size() > 1 ? equation.delta(x) : 0;
    require_for("Equation/delta", std::isfinite(delta * squares.back()),
                "Equation/delta is not finite at x = {:g}.", x);
    for (std::size_t mode = 0; mode < signs.size(); ++mode) {
      const double sum = gamma + delta * squares[mode];
      const int here = std::abs(sum) > cancelled * std::abs(gamma) ? sign(sum) : 0;
      require_for(
          "Equation/delta", here * signs[mode] >= 0,
          "gamma + delta l^2 changes sign at x = {:g}, for the wavenumber l = {:.4g} in y. Its "
          "sign decides which way the scheme passes data, so it must be the same everywhere.",
          x, std::sqrt(squares[mode]));
      signs[mode] = here != 0 ? here : signs[mode];
    }
  }
  return signs;
}

bool varies_in_y(const Transverse &transverse) {
  return transverse.initial_condition || transverse.source || transverse.left_value ||
         transverse.right_value || transverse.slope || transverse.antiderivative;
}

void check_transverse(const Problem &problem) {
  const Transverse &transverse = problem.transverse;
  require_for("Transverse/Width",
              transverse.exists() || !(varies_in_y(transverse) || transverse.exact_solution),
              "Data that vary in y need Transverse/Width.");
  if (!transverse.exists())
    return;
  require_for("Transverse/Width",
              transverse.width > 0 && std::isfinite(transverse.start + transverse.width),
              "Transverse/Width must be positive, not {:g}.", transverse.width);
  require_for("Transverse/Start", transverse.width > 1e-9 * std::abs(transverse.start),
              "Transverse/Width is too small for round-off at y = {:g}. Move the origin.",
              transverse.start);
  require_for("Transverse/Points", transverse.points >= 1 && transverse.points <= limits::lines,
              "Transverse/Points must be between 1 and {}, not {}.", limits::lines,
              transverse.points);
  require_for("Domain/Boundary",
              !problem.domain.periodic() || !(transverse.left_value || transverse.right_value ||
                                              transverse.slope || transverse.antiderivative),
              "A periodic domain takes no boundary values. Set Domain/Boundary = bounded.");
  const BoundaryData &data = problem.boundary_data;
  const bool at_left = data.left_sponge > 0 && transverse.left_value;
  require_for(at_left ? "Boundary data/Left sponge" : "Boundary data/Right sponge",
              !at_left && !(data.right_sponge > 0 && transverse.right_value),
              "A sponge relaxes u to the value at its end, which must then not depend on y. Waves "
              "need no sponge where they come in.");
  rotation_signs(problem);
}

} // namespace ostrovsky::internal
