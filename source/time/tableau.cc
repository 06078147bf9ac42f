#include "time/tableau.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

// Extended precision, because the eigenvectors of six stages lose three digits.
using Real = long double;
using Complex = std::complex<Real>;
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;

/// The zeros of P_s (Gauss) or P_s − P_{s−1} (Radau IIA) on (0, 1], by bisection.
Vector collocation_nodes(const TimeSettings &settings) {
  if (settings.method == TimeMethod::theta)
    return Vector::Constant(1, settings.theta);
  const int stages = settings.stages;
  const bool radau = settings.method == TimeMethod::radau;
  const auto is_positive = [&](Real t) {
    return std::legendrel(stages, 2 * t - 1) > (radau ? std::legendrel(stages - 1, 2 * t - 1) : 0);
  };
  Vector nodes = Vector::Ones(stages);
  const int brackets = 41;
  for (int i = 0, found = 0; found < stages - (radau ? 1 : 0); ++i) {
    Real low = Real(i) / brackets;
    Real high = Real(i + 1) / brackets;
    const bool at_low = is_positive(low);
    if (at_low == is_positive(high))
      continue;
    for (int halving = 0; halving < 64; ++halving) {
      const Real middle = (low + high) / 2;
      (is_positive(middle) == at_low ? low : high) = middle;
    }
    nodes[found++] = low;
  }
  return nodes;
}

template <typename Block>
std::vector<double> by_rows(const Block &block) {
  std::vector<double> values;
  for (Eigen::Index i = 0; i < block.rows(); ++i)
    for (Eigen::Index j = 0; j < block.cols(); ++j)
      values.push_back(static_cast<double>(block(i, j)));
  return values;
}

int order_of(const TimeSettings &settings) {
  if (settings.method == TimeMethod::theta)
    return settings.theta == 0.5 ? 2 : 1;
  return 2 * settings.stages - (settings.method == TimeMethod::radau ? 1 : 0);
}

/// That of the Padé approximation of exp(z) which the method is.
double error_constant_of(const TimeSettings &settings) {
  if (settings.method == TimeMethod::theta)
    return settings.theta == 0.5 ? 1.0 / 12 : settings.theta - 0.5;
  const int order = order_of(settings);
  const auto factorial = [](int n) { return std::tgamma(n + 1); };
  return factorial(settings.stages) * factorial(order - settings.stages) /
         (factorial(order) * factorial(order + 1));
}

} // namespace

double Tableau::steps_to_lose_phase(double kept) const {
  const auto kept_of = [&](double z) {
    double product = 1;
    for (const std::complex<double> lambda : eigenvalues) {
      product *= std::abs(lambda / (lambda - std::complex(0.0, z)));
      if (lambda.imag() > 0)
        product *= std::abs(lambda / (lambda + std::complex(0.0, z)));
    }
    return product;
  };
  double z = 1e-2; // ω Δt
  while (z < 1e2 && kept_of(z) > kept)
    z *= 1.05;
  return std::max(2 / (error_constant * std::pow(z, order + 1)), 1.0);
}

Tableau::Tableau(const TimeSettings &settings)
    : order(order_of(settings)), error_constant(error_constant_of(settings)) {
  const Vector c = collocation_nodes(settings);
  const Eigen::Index s = c.size();

  // Collocation: A and b integrate the powers below s exactly.
  Matrix powers(s, s);
  Matrix integrals(s + 1, s);
  for (Eigen::Index j = 0; j < s; ++j) {
    powers.col(j) = c.array().pow(Real(j));
    integrals.col(j) << c.array().pow(Real(j + 1)) / Real(j + 1), 1 / Real(j + 1);
  }
  const Matrix a_and_b = integrals.lazyProduct(powers.inverse().eval());
  const Matrix a_inverse = Matrix(a_and_b.topRows(s)).inverse();
  Vector update_weights(s + 1);
  update_weights.tail(s) = a_and_b.row(s).lazyProduct(a_inverse).transpose();
  update_weights[0] = 1 - update_weights.tail(s).sum();

  const Eigen::EigenSolver<Matrix> eigen(a_inverse);
  const auto &lambda = eigen.eigenvalues();
  const Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic> vectors = eigen.eigenvectors();
  const decltype(vectors) inverse_vectors = vectors.inverse();
  const Eigen::Index parts = 2 * ((s + 1) / 2);
  Matrix forward(parts, s);
  Matrix backward(s, parts);
  Vector filter = Vector::Zero(s);
  for (Eigen::Index j = 0, part = 0; j < s; ++j) {
    if (lambda[j].imag() < 0)
      continue;
    const Real copies = lambda[j].imag() > 0 ? 2 : 1;
    const Complex scale = inverse_vectors.row(j).sum();
    forward.row(part) = (inverse_vectors.row(j) / scale).real();
    forward.row(part + 1) = (inverse_vectors.row(j) / scale).imag();
    backward.col(part) = copies * (vectors.col(j) * scale).real();
    backward.col(part + 1) = -copies * (vectors.col(j) * scale).imag();
    // Partial fractions of Π λ/(λ − z); in a linear step, a shift gives λ/(λ − z) times the start.
    Complex residue = copies;
    for (Eigen::Index i = 0; i < s; ++i)
      residue *= i == j ? Complex(1) : lambda[i] / (lambda[i] - lambda[j]);
    filter += (inverse_vectors.row(j) * (residue / scale)).real().transpose();
    eigenvalues.emplace_back(lambda[j]);
    part += 2;
  }

  nodes = by_rows(c);
  weights = by_rows(a_and_b.row(s));
  update = by_rows(update_weights);
  to_shifts = by_rows(forward);
  to_stages = by_rows(backward);
  low_pass = by_rows(filter);
}

} // namespace ostrovsky::internal
