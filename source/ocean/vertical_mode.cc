#include "ocean/vertical_mode.h"

#include "base/interruption.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "base/require.h"
#include "base/statistics.h"
#include "ocean/column_elements.h"
#include "ocean/seawater.h"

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

/// A wave that outruns the fastest water by less than this part of its speed has a critical layer.
constexpr double least_lead = 1e-3;

/// A current gets at least this many cells.
constexpr int cells_for_shear = 200;
/// Casts stop short of the bottom; this share of the depth is filled with the last density.
constexpr double forgiven_depth = 0.005;

/// The depths of the cast and of the current. The mode is steepest in the fastest water, so more
/// close in on that.
std::vector<double> levels_of(const Stratification &column, double depth, const Current &current) {
  std::vector<double> levels = column.depths;
  if (!current)
    return levels;
  std::vector<double> looks = current.corners;
  for (int i = 0; i <= cells_for_shear; ++i)
    looks.push_back(depth * i / cells_for_shear);
  looks.erase(
      std::remove_if(looks.begin(), looks.end(), [&](double at) { return at < 0 || at > depth; }),
      looks.end());
  const double fastest = *std::max_element(looks.begin(), looks.end(), [&](double a, double b) {
    return current.at(a) < current.at(b);
  });
  for (int halving = 7; halving <= 14; ++halving)
    for (const int side : {-1, 1})
      looks.push_back(std::clamp(fastest + side * std::ldexp(depth, -halving), 0.0, depth));
  levels.insert(levels.end(), looks.begin(), looks.end());
  std::sort(levels.begin(), levels.end());
  return levels;
}

/// From the bottom up to z = 0. The cast's levels are nodes, so N² is constant on each cell.
std::vector<double> column_nodes(const Stratification &column, double depth, int mode,
                                 const Current &current) {
  const double contrast = column.density_at(depth) - column.densities[0];
  require(contrast > 1e-7, "The top {:g} m of the cast are mixed, so they carry no internal waves.",
          depth);
  std::vector<double> nodes{-depth};
  const std::vector<double> levels = levels_of(column, depth, current);
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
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

/// With W = c − U,  (W² φ′)′ + N² φ = 0  as  buoyancy φ = stiffness φ, and the integrals of its
/// solution.
class ModeProblem {
public:
  ModeProblem(const Stratification &column, double depth, int mode, const Current &current)
      : nodes(column_nodes(column, depth, mode, current)), elements(nodes), mode(mode) {
    sample(current);
    assemble_buoyancy(column, depth);
    assemble_stiffness([](double) { return 1.0; });
    still_speed = largest_ratio();
    speed = flow.most + still_speed;
    if (flow.span() > 0)
      find_speed();
    else
      stiffness *= square(still_speed);
    normalize();
  }

  VerticalMode result() const {
    const double inertia = 2 * integrate(phi, [](const At &a) { return a.w * square(a.slope); });
    const double alpha =
        3 / inertia * integrate(phi, [](const At &a) { return square(a.w * a.slope) * a.slope; });
    const double beta =
        -integrate(phi, [](const At &a) { return square(a.w * a.value); }) / inertia;
    const Vector second_order = correction(alpha);
    const double cubic = integrate(second_order, [&](const At &a) {
      const double s = a.slope;
      const double t = a.other_slope;
      return 3 * square(a.w) * (3 * t - 2 * s * s) * s * s - square(alpha * s) +
             alpha * a.w * (5 * s * s - 4 * t) * s;
    });
    const double rotation =
        integrate(phi, [](const At &a) { return (a.slope + a.log_w_slope * a.value) * a.slope; });
    const double peak = nodes[peak_cell] + peak_xi * elements.cells[peak_cell].size;
    return {{speed, alpha, beta, cubic / inertia, square(speed) * inertia / 2, -peak,
             rotation / inertia, inertia, still_speed, speed - flow.most,
             integrate(phi, [](const At &a) { return square(a.w * a.slope); }) / inertia},
            {nodes, cubics_of(phi), cubics_of(second_order)}};
  }

private:
  /// What an integrand may use at a point.
  struct At {
    double value, slope, other_slope, w;
    double log_w_slope; ///< −U′/W, as its mean on the cell.
  };

  void sample(const Current &current) {
    const auto speed_at = [&](double z) {
      const double value = current.at(0.0 - z);
      require(std::isfinite(value), "The current is not finite at the depth {:.4g} m.", 0.0 - z);
      if (value > flow.most)
        fastest_depth = 0.0 - z;
      flow.include(value);
      return value;
    };
    for (const double z : nodes)
      node_flows.push_back(speed_at(z));
    flows.resize(elements.cells.size());
    for (std::size_t cell = 0; cell < flows.size(); ++cell)
      for (int q = 0; q < ColumnElements::points; ++q)
        flows[cell][q] = speed_at(nodes[cell] + elements.places[q] * elements.cells[cell].size);
  }

  /// Σ factor(cell, q) a_i(q) a_j(q) over the quadrature points.
  template <typename Factor>
  Matrix assembled(const std::array<ShapeValues, ColumnElements::points> &shapes,
                   const Factor &factor) const {
    std::vector<Eigen::Triplet<double>> entries;
    for (std::size_t index = 0; index < elements.cells.size(); ++index) {
      const Cell &cell = elements.cells[index];
      std::array<double, ColumnElements::points> weights{};
      for (int q = 0; q < ColumnElements::points; ++q)
        weights[q] = elements.weights[q] * factor(index, q);
      for (int i = 0; i < ColumnElements::shapes; ++i)
        for (int j = 0; j < ColumnElements::shapes; ++j) {
          double sum = 0;
          for (int q = 0; q < ColumnElements::points; ++q)
            sum += weights[q] * shapes[q][i] * shapes[q][j];
          if (cell.dofs[i] >= 0 && cell.dofs[j] >= 0)
            entries.emplace_back(cell.dofs[i], cell.dofs[j], sum);
        }
    }
    Matrix matrix(elements.n_dofs, elements.n_dofs);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  void assemble_buoyancy(const Stratification &column, double depth) {
    const double mean_density = column.mean_density(depth);
    buoyancy = assembled(elements.values, [&](std::size_t cell, int) {
      return elements.cells[cell].size *
             column.buoyancy_between(-nodes[cell + 1], -nodes[cell], mean_density);
    });
  }

  /// `w` gives W from U.
  void assemble_stiffness(const std::function<double(double)> &w) {
    stiffness = assembled(elements.slopes, [&](std::size_t cell, int q) {
      return square(w(flows[cell][q])) / elements.cells[cell].size;
    });
  }

  /// Finds φ in  buoyancy φ = r² stiffness φ, and returns r.
  double largest_ratio() {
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
    phi = solver.eigenvectors().col(mode - 1);
    return std::sqrt(solver.eigenvalues()[mode - 1]);
  }

  /// 1/r grows with c, nearly in a straight line, and is 1 at the mode's speed.
  void find_speed() {
    const double slowest = flow.most + least_lead * still_speed;
    double below = -HUGE_VAL;
    double above = speed;
    for (int iteration = 0; iteration < 100; ++iteration) {
      assemble_stiffness([&](double u) { return speed - u; });
      const double ratio = largest_ratio();
      require(ratio > 1 || speed > slowest,
              "There is a critical layer near the depth {:.4g} m: mode {} cannot outrun the "
              "current of {:.3g} m/s there, and would be absorbed. The model does not hold.",
              fastest_depth, mode, flow.most);
      (ratio > 1 ? below : above) = speed;
      const double change = (ratio - 1) *
                            integrate(phi, [](const At &a) { return square(a.w * a.slope); }) /
                            integrate(phi, [](const At &a) { return a.w * square(a.slope); });
      if (std::abs(change) < 1e-9 * (speed - flow.most) || above - below < 1e-12 * still_speed)
        return;
      const double next = std::max(speed + change, slowest);
      speed = next > below && next < above ? next : (below + above) / 2;
    }
    fail("The speed of mode {} in this current cannot be found. Smooth the current.", mode);
  }

  std::vector<ModeShape::Cubic> cubics_of(const Vector &function) const {
    const std::array<ShapeValues, 4> thirds{
        ColumnElements::values_at(0), ColumnElements::values_at(1.0 / 3),
        ColumnElements::values_at(2.0 / 3), ColumnElements::values_at(1)};
    std::vector<ModeShape::Cubic> cubics;
    for (const Cell &cell : elements.cells) {
      std::array<double, 4> y{};
      for (int i = 0; i < 4; ++i)
        y[i] = value_of(function, cell, thirds[i]);
      cubics.push_back({y[0], -5.5 * y[0] + 9 * y[1] - 4.5 * y[2] + y[3],
                        9 * y[0] - 22.5 * y[1] + 18 * y[2] - 4.5 * y[3],
                        4.5 * (y[3] - y[0]) + 13.5 * (y[1] - y[2])});
    }
    return cubics;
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

  /// T from  (W² T′)′ + N² T = −α (W φ′)′ + (3/2) (W² φ′²)′,  with T = 0 at the extremum of φ.
  Vector correction(double alpha) const {
    Vector load = Vector::Zero(elements.n_dofs);
    for (std::size_t index = 0; index < elements.cells.size(); ++index)
      for (int q = 0; q < ColumnElements::points; ++q) {
        const Cell &cell = elements.cells[index];
        const double flux =
            (speed - flows[index][q]) * value_of(phi, cell, elements.slopes[q]) / cell.size;
        for (int i = 0; i < ColumnElements::shapes; ++i)
          if (cell.dofs[i] >= 0)
            load[cell.dofs[i]] +=
                elements.weights[q] * elements.slopes[q][i] * flux * (1.5 * flux - alpha);
      }
    // φ is in the kernel. A spring where it is largest picks one solution, as the load is ⊥ φ.
    Matrix matrix = stiffness - buoyancy;
    Eigen::Index pinned = 0;
    phi.cwiseAbs().maxCoeff(&pinned);
    matrix.coeffRef(pinned, pinned) *= 2;
    const Vector particular = Eigen::SimplicialLDLT<Matrix>(matrix).solve(load);
    return particular - phi * value_of(particular, elements.cells[peak_cell],
                                       ColumnElements::values_at(peak_xi));
  }

  /// Over the depth.
  double integrate(const Vector &other, const std::function<double(const At &)> &integrand) const {
    double sum = 0;
    for (std::size_t index = 0; index < elements.cells.size(); ++index) {
      const Cell &cell = elements.cells[index];
      const double log_w_slope =
          std::log((speed - node_flows[index + 1]) / (speed - node_flows[index])) / cell.size;
      for (int q = 0; q < ColumnElements::points; ++q)
        sum += cell.size * elements.weights[q] *
               integrand({value_of(phi, cell, elements.values[q]),
                          value_of(phi, cell, elements.slopes[q]) / cell.size,
                          value_of(other, cell, elements.slopes[q]) / cell.size,
                          speed - flows[index][q], log_w_slope});
    }
    return sum;
  }

  const std::vector<double> nodes;
  const ColumnElements elements;
  const int mode;
  std::vector<std::array<double, ColumnElements::points>> flows; ///< U at the quadrature points.
  std::vector<double> node_flows;
  Extent flow;
  Matrix stiffness, buoyancy;
  double speed = 0, still_speed = 0, fastest_depth = 0;
  Vector phi;
  std::size_t peak_cell = 0;
  double peak_xi = 0;
};

} // namespace

void check_mode_number(int mode) {
  require(mode >= 1 && mode <= limits::vertical_mode, "The mode must be between 1 and {}, not {}.",
          limits::vertical_mode, mode);
}

VerticalMode solve_vertical_mode(const Stratification &column, double depth, int mode,
                                 const Current &current) {
  Interruption::allow();
  check_mode_number(mode);
  require(depth > 0, "The depth must be positive, not {:g} m.", depth);
  require(depth <= column.bottom() * (1 + forgiven_depth),
          "The water ({:g} m) is deeper than the cast ({:.5g} m). Set a Depth (--depth) that the "
          "cast reaches, or extend the cast.",
          depth, column.bottom());
  return ModeProblem(column, depth, mode, current).result();
}

/// At the nodes, where N² is the mean of the two cells.
ModeProfile vertical_profile(const Stratification &column, const ModeShape &shape) {
  const std::vector<double> &nodes = shape.nodes;
  const double mean_density = column.mean_density(-nodes[0]);
  ModeProfile result;
  const std::size_t last = nodes.size() - 1;
  for (std::size_t i = last + 1; i-- > 0;) {
    result.depth.push_back(i == last ? 0 : -nodes[i]);
    result.density.push_back(column.density_at(result.depth.back()));
    result.n2.push_back(column.buoyancy_between(-nodes[std::min(i + 1, last)],
                                                -nodes[i == 0 ? 0 : i - 1], mean_density));
    result.phi.push_back(i == last ? 0 : shape.phi[i][0] + 0.0);
  }
  return result;
}

double coriolis_parameter(double latitude) {
  return 2 * 7.2921e-5 * std::sin(latitude * pi / 180);
}

} // namespace ostrovsky::internal
