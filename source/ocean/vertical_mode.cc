#include "ocean/vertical_mode.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"
#include "ocean/column_elements.h"

#include <Eigen/SparseCholesky>
#include <Spectra/MatOp/SparseCholesky.h>
#include <Spectra/MatOp/SparseSymMatProd.h>
#include <Spectra/SymGEigsSolver.h>

namespace ostrovsky::internal {
namespace {

using Matrix = Eigen::SparseMatrix<double>;
using Vector = Eigen::VectorXd;
using Cell = ColumnElements::Cell;
using ShapeValues = ColumnElements::ShapeValues;

constexpr double gravity = 9.81;
/// Casts stop short of the bottom; this share of the depth is filled with the last density.
constexpr double forgiven_depth = 0.005;

/// From the bottom up to z = 0. The cast's levels are nodes, so N² is constant on each cell.
std::vector<double> column_nodes(const Stratification &column, double depth, int mode) {
  const double contrast = column.density_at(depth) - column.densities[0];
  require(contrast > 1e-7, "The top {:g} m of the cast are mixed, so they carry no internal waves.",
          depth);
  std::vector<double> nodes{-depth};
  for (auto level = column.depths.rbegin(); level != column.depths.rend(); ++level) {
    const double below = -nodes.back();
    if (below - *level < 1e-7 * depth)
      continue;
    // The mode oscillates as fast as N, so strong gradients get more cells.
    const double share = (column.density_at(below) - column.density_at(*level)) / contrast;
    const double phase = std::sqrt(std::max(share, 0.0) * (below - *level) / depth);
    const int parts = static_cast<int>(parts_needed(phase + share / 4, 0.025 / mode));
    for (int part = 1; part <= parts; ++part)
      nodes.push_back(-below + (below - *level) * part / parts);
  }
  return nodes;
}

double value_of(const Vector &function, const Cell &cell, const ShapeValues &shapes) {
  double sum = 0;
  for (int i = 0; i < ColumnElements::shapes; ++i)
    sum += cell.dofs[i] < 0 ? 0.0 : function[cell.dofs[i]] * shapes[i];
  return sum;
}

/// φ″ + (N²/c²) φ = 0 as  buoyancy φ = c² stiffness φ, and the integrals of its solution.
class ModeProblem {
public:
  ModeProblem(const Stratification &column, double depth, int mode)
      : nodes(column_nodes(column, depth, mode)), elements(nodes) {
    assemble(column, depth);
    solve(mode);
    normalize();
  }

  ModeCoefficients coefficients() const {
    const double c = speed;
    const double norm = integrate(phi, [](double, double slope, double) { return square(slope); });
    const double alpha =
        1.5 * c / norm * integrate(phi, [](double, double s, double) { return s * s * s; });
    const double beta = -0.5 * c / norm *
                        integrate(phi, [](double value, double, double) { return square(value); });
    const double cubic = integrate(correction(alpha), [&](double, double s, double t) {
      return 3 * c * c * (3 * t - 2 * s * s) * s * s - square(alpha * s) +
             alpha * c * (5 * s * s - 4 * t) * s;
    });
    const double peak = nodes[peak_cell] + peak_xi * elements.cells[peak_cell].size;
    return {c, alpha, beta, cubic / (2 * c * norm), c * c * c * norm, -peak};
  }

  /// At the nodes, where N² is the mean of the two cells.
  ModeProfile profile(const Stratification &column) const {
    ModeProfile result;
    const std::size_t last = nodes.size() - 1;
    for (std::size_t i = last + 1; i-- > 0;) {
      const double above = -nodes[std::min(i + 1, last)];
      const double below = -nodes[i == 0 ? 0 : i - 1];
      result.depth.push_back(i == last ? 0 : -nodes[i]);
      result.density.push_back(column.density_at(result.depth.back()));
      result.n2.push_back(gravity / mean_density *
                          (column.density_at(below) - column.density_at(above)) / (below - above));
      result.phi.push_back(
          i == last ? 0 : value_of(phi, elements.cells[i], ColumnElements::values_at(0)) + 0.0);
    }
    return result;
  }

private:
  void assemble(const Stratification &column, double depth) {
    for (std::size_t i = 0; i < elements.cells.size(); ++i)
      mean_density +=
          elements.cells[i].size / depth * column.density_at(-(nodes[i] + nodes[i + 1]) / 2);
    std::vector<Eigen::Triplet<double>> stiffness_entries;
    std::vector<Eigen::Triplet<double>> buoyancy_entries;
    for (std::size_t index = 0; index < elements.cells.size(); ++index) {
      const Cell &cell = elements.cells[index];
      const double reduced_gravity = // N² times the cell's size
          gravity / mean_density *
          (column.density_at(-nodes[index]) - column.density_at(-nodes[index + 1]));
      for (int i = 0; i < ColumnElements::shapes; ++i)
        for (int j = 0; j < ColumnElements::shapes; ++j) {
          double slopes = 0;
          double values = 0;
          for (int q = 0; q < ColumnElements::points; ++q) {
            slopes += elements.weights[q] * elements.slopes[q][i] * elements.slopes[q][j];
            values += elements.weights[q] * elements.values[q][i] * elements.values[q][j];
          }
          if (cell.dofs[i] >= 0 && cell.dofs[j] >= 0) {
            stiffness_entries.emplace_back(cell.dofs[i], cell.dofs[j], slopes / cell.size);
            buoyancy_entries.emplace_back(cell.dofs[i], cell.dofs[j], values * reduced_gravity);
          }
        }
    }
    stiffness = buoyancy = Matrix(elements.n_dofs, elements.n_dofs);
    stiffness.setFromTriplets(stiffness_entries.begin(), stiffness_entries.end());
    buoyancy.setFromTriplets(buoyancy_entries.begin(), buoyancy_entries.end());
  }

  void solve(int mode) {
    using Product = Spectra::SparseSymMatProd<double>;
    using Factor = Spectra::SparseCholesky<double>;
    Product product(buoyancy);
    Factor factor(stiffness);
    Spectra::SymGEigsSolver<Product, Factor, Spectra::GEigsMode::Cholesky> solver(
        product, factor, mode, std::min(2 * mode + 10, elements.n_dofs));
    solver.init();
    solver.compute(Spectra::SortRule::LargestAlge, 1000, 1e-12);
    require(solver.info() == Spectra::CompInfo::Successful &&
                solver.eigenvalues()[mode - 1] > 1e-8 * solver.eigenvalues()[0],
            "The cast has too few layers for mode {}.", mode);
    speed = std::sqrt(solver.eigenvalues()[mode - 1]);
    phi = solver.eigenvectors().col(mode - 1);
  }

  /// Makes the extremum +1. Of two that are equal, as under a constant N, it takes the lower.
  void normalize() {
    const int samples = 256;
    std::vector<ShapeValues> shapes;
    for (int i = 0; i <= samples; ++i)
      shapes.push_back(ColumnElements::values_at(double(i) / samples));
    double extreme = 0;
    for (std::size_t cell = 0; cell < elements.cells.size(); ++cell)
      for (int i = 0; i <= samples; ++i) {
        const double value = value_of(phi, elements.cells[cell], shapes[i]);
        if (std::abs(value) > std::abs(extreme) * (value * extreme < 0 ? 1 + 1e-6 : 1)) {
          extreme = value;
          peak_cell = cell;
          peak_xi = double(i) / samples;
        }
      }
    phi /= extreme;
  }

  /// T from  c² T″ + N² T = −α c φ″ + (3/2) c² (φ′²)′,  with T = 0 at the extremum of φ.
  Vector correction(double alpha) const {
    Vector load = Vector::Zero(elements.n_dofs);
    for (const Cell &cell : elements.cells)
      for (int q = 0; q < ColumnElements::points; ++q) {
        const double slope = value_of(phi, cell, elements.slopes[q]) / cell.size;
        for (int i = 0; i < ColumnElements::shapes; ++i)
          if (cell.dofs[i] >= 0)
            load[cell.dofs[i]] += elements.weights[q] * elements.slopes[q][i] * speed * slope *
                                  (1.5 * speed * slope - alpha);
      }
    // φ is in the kernel. A spring where it is largest picks one solution, as the load is ⊥ φ.
    Matrix matrix = square(speed) * stiffness - buoyancy;
    Eigen::Index pinned = 0;
    phi.cwiseAbs().maxCoeff(&pinned);
    matrix.coeffRef(pinned, pinned) *= 2;
    const Vector particular = Eigen::SimplicialLDLT<Matrix>(matrix).solve(load);
    return particular - phi * value_of(particular, elements.cells[peak_cell],
                                       ColumnElements::values_at(peak_xi));
  }

  /// ∫ integrand(φ, φ′, other′) dz
  double integrate(const Vector &other,
                   const std::function<double(double, double, double)> &integrand) const {
    double sum = 0;
    for (const Cell &cell : elements.cells)
      for (int q = 0; q < ColumnElements::points; ++q)
        sum += cell.size * elements.weights[q] *
               integrand(value_of(phi, cell, elements.values[q]),
                         value_of(phi, cell, elements.slopes[q]) / cell.size,
                         value_of(other, cell, elements.slopes[q]) / cell.size);
    return sum;
  }

  const std::vector<double> nodes;
  const ColumnElements elements;
  Matrix stiffness, buoyancy;
  double mean_density = 0, speed = 0;
  Vector phi;
  std::size_t peak_cell = 0;
  double peak_xi = 0;
};

} // namespace

void check_mode_number(int mode) {
  require(mode >= 1 && mode <= limits::vertical_mode, "The mode must be between 1 and {}, not {}.",
          limits::vertical_mode, mode);
}

ModeCoefficients solve_vertical_mode(const Stratification &column, double depth, int mode) {
  check_mode_number(mode);
  require(depth > 0, "The depth must be positive, not {:g} m.", depth);
  require(depth <= column.bottom() * (1 + forgiven_depth),
          "The water ({:g} m) is deeper than the cast ({:.5g} m). Set a Depth (--depth) that the "
          "cast reaches, or extend the cast.",
          depth, column.bottom());
  return ModeProblem(column, depth, mode).coefficients();
}

ModeProfile vertical_profile(const Stratification &column, double depth, int mode) {
  return ModeProblem(column, depth, mode).profile(column);
}

double coriolis_parameter(double latitude) {
  return 2 * 7.2921e-5 * std::sin(latitude * pi / 180);
}

} // namespace ostrovsky::internal
