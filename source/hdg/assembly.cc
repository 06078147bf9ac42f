#include "hdg/assembly.h"

#include "base/interruption.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/fe/mapping_cartesian.h>
#include <deal.II/meshworker/mesh_loop.h>

namespace ostrovsky::internal {
namespace {

using namespace dealii;
using CellIterator = Triangulation<1>::active_cell_iterator;
/// A quantity at one point, as a linear function of the cell's unknowns.
using Form = Eigen::RowVectorXd;

struct Scratch {
  Scratch(const Mapping<1> &mapping, const FiniteElement<1> &element,
          const Quadrature<1> &quadrature)
      : cell(mapping, element, quadrature, update_values | update_gradients | update_JxW_values),
        face(mapping, element, QGauss<0>(1), update_values),
        traces(mapping, Mesh::trace_element(), QGauss<0>(1), update_values) {}
  Scratch(const Scratch &other)
      : Scratch(other.cell.get_mapping(), other.cell.get_fe(), other.cell.get_quadrature()) {}

  FEValues<1> cell;
  FEFaceValues<1> face, traces;
};

/// Builds one cell's equations, with w = β̄/β(x) and a sponge's s, a, U and V (see Sponge):
///
///     (w (u_t + c u_x + σ u − s a U − γ (v + s V)), φ) + (p, φ′) − ⟨p n, φ⟩ + ((w ν)′ q, φ) = …
///     (q, φ) + (u, φ′) − ⟨û n, φ⟩ = 0
///     (p − w ν q, φ) + β̄ (q, φ′) − β̄ ⟨q̂ n, φ⟩ = 0
///     −(v, φ′) − (u + s U, φ) + ⟨v̂ n, φ⟩ = 0
class CellAssembler {
public:
  CellAssembler(const CellCoefficients &coefficients, const Scheme &scheme, int cell,
                LocalSystem &system)
      : coefficients(coefficients), scheme(scheme), cell(cell), system(system), at(system.indices),
        n(at.shapes), stretched(at.p > at.memory), phi(n) {
    system.mass.setZero(n, n);
    system.matrix.setZero(at.size, at.size);
    system.fading = 0;
  }

  void add_volume_terms(const FEValues<1> &values) {
    Eigen::VectorXd phi_x(n);
    Eigen::MatrixXd value_value(n, n);
    Eigen::MatrixXd slope_value(n, n); // φ_i′ φ_j
    for (const unsigned int point : values.quadrature_point_indices()) {
      for (int i = 0; i < n; ++i) {
        phi[i] = values.shape_value(i, point);
        phi_x[i] = values.shape_grad(i, point)[0];
      }
      value_value.noalias() = values.JxW(point) * phi * phi.transpose();
      slope_value.noalias() = values.JxW(point) * phi_x * phi.transpose();
      const PointCoefficients &here = coefficients.at(cell, static_cast<int>(point));

      system.mass += here.weight * value_value;
      block(at.u, at.u) += here.speed * slope_value.transpose() + here.damping * value_value;
      block(at.u, at.p) += slope_value;
      block(at.u, at.v) -= here.gamma * value_value;
      // (w ν)′ is integrated by parts, relative to its left value so that a constant cancels.
      block(at.u, at.q) -= viscosity_change(here) * (slope_value + slope_value.transpose());
      block(at.q, at.q) += value_value;
      block(at.q, at.u) += slope_value;
      block(at.p, at.p) += value_value;
      block(at.p, at.q) += scheme.beta * slope_value - here.viscosity * value_value;
      block(at.v, at.v) -= slope_value;
      block(at.v, at.u) -= value_value;
      if (stretched) {
        system.fading = std::max(system.fading, here.fading);
        block(at.u, at.memory) -= here.weight * here.stretching * here.fading * value_value;
        block(at.v, at.memory) -= here.stretching * value_value;
        block(at.u, at.memory + n) -= here.gamma * here.stretching * value_value;
      }
    }
    if (stretched) {
      block(at.memory, at.u).diagonal().setConstant(-1);
      block(at.memory + n, at.v).diagonal().setConstant(-1);
    }
  }

  void add_face_terms(const FEFaceValues<1> &values, const FEFaceValues<1> &traces, int side) {
    for (int i = 0; i < n; ++i)
      phi[i] = values.shape_value(i, 0);
    const double normal = side == 0 ? -1 : 1;
    const PointCoefficients &here = coefficients.at_end(cell, side);
    const Form u = inside(at.u);
    const Form q = inside(at.q);
    const bool insulated = coefficients.is_insulated(cell, side);
    const Form p = insulated ? Form(Form::Zero(at.size)) : inside(at.p);
    const Form v = inside(at.v);

    const bool takes_q = scheme.orientation.takes_in_at_left(port::slope) == (side == 0);
    const bool takes_v = scheme.orientation.takes_in_at_left(port::integral) == (side == 0);
    const Form u_hat = taken_in(traces, side, side);
    const Form q_in = taken_in(traces, side, port::slope);
    const Form v_in = taken_in(traces, side, port::integral);
    // τ_qv and τ_vq are non-zero only if q̂ and v̂ come in at opposite ends.
    const Form q_hat = takes_q ? q_in : Form(q + scheme.tau_qv * normal * (v_in - v));
    const Form v_hat = takes_v ? v_in : Form(v + scheme.tau_vq * normal * (q_in - q));
    // The conservative f̂ has the linear part c (u + û)/2.
    const Form flux_excess = (scheme.conservative ? here.speed / 2 : 0.0) * (u_hat - u);

    rows(at.u) += normal * phi * (flux_excess - p + viscosity_change(here) * q);
    rows(at.q) -= normal * phi * (insulated ? u : u_hat);
    rows(at.p) -= scheme.beta * normal * phi * q_hat;
    rows(at.v) += normal * phi * v_hat;

    system.matrix.row(at.ports + side) = normal * (here.speed * u + flux_excess - p);
    if (!takes_q && scheme.beta != 0)
      system.matrix.row(at.ports + port::slope) = q_hat;
    if (!takes_v && scheme.rotating)
      system.matrix.row(at.ports + port::integral) = v_hat;
    system.end_weights[side] = here.weight;
  }

private:
  Eigen::Block<Eigen::MatrixXd> block(int row, int column) {
    return system.matrix.block(row, column, n, n);
  }
  Eigen::Block<Eigen::MatrixXd> rows(int row) { return system.matrix.block(row, 0, n, at.size); }

  double viscosity_change(const PointCoefficients &here) const {
    return here.viscosity - coefficients.at_end(cell, 0).viscosity;
  }

  Form inside(int unknown) const {
    Form form = Form::Zero(at.size);
    form.segment(unknown, n) = phi;
    return form;
  }

  Form taken_in(const FEFaceValues<1> &traces, int side, int p) const {
    const int component = Orientation::component(p);
    Form form = Form::Zero(at.size);
    form[at.ports + p] =
        traces.shape_value(traces.get_fe().component_to_system_index(component, side), 0);
    return form;
  }

  const CellCoefficients &coefficients;
  const Scheme &scheme;
  const int cell;
  LocalSystem &system;
  const LocalIndices at;
  const int n;
  const bool stretched;
  Eigen::VectorXd phi;
};

} // namespace

void assemble(const Mesh &mesh, const CellCoefficients &coefficients, const Scheme &scheme,
              const std::vector<int> &cells,
              const std::function<void(const LocalSystem &)> &receive) {
  if (cells.empty())
    return;
  const FiniteElement<1> &element = mesh.cell_element();
  const int shapes = static_cast<int>(element.n_dofs_per_cell());
  const QuadratureTable &table = coefficients.quadrature;
  const Quadrature<1> quadrature(std::vector<Point<1>>(table.points.begin(), table.points.end()),
                                 table.weights);
  const MappingCartesian<1> mapping;

  const auto worker = [&](const CellIterator &cell, Scratch &scratch, LocalSystem &system) {
    Interruption::allow();
    const int index = system.cell = cells[cell->active_cell_index()];
    system.indices = LocalIndices(shapes, coefficients.is_stretched(index));
    CellAssembler assembler(coefficients, scheme, index, system);
    scratch.cell.reinit(cell);
    assembler.add_volume_terms(scratch.cell);
    for (const unsigned int side : cell->face_indices()) {
      scratch.face.reinit(cell, side);
      scratch.traces.reinit(cell, side);
      assembler.add_face_terms(scratch.face, scratch.traces, static_cast<int>(side));
    }
  };

  const std::unique_ptr<Triangulation<1>> triangulation = mesh.triangulate(cells);
  MeshWorker::mesh_loop(
      CellIterator(triangulation->begin_active()), CellIterator(triangulation->end()), worker,
      receive, Scratch(mapping, element, quadrature),
      LocalSystem{0, LocalIndices(shapes, false), {}, {}, {}}, MeshWorker::assemble_own_cells);
}

} // namespace ostrovsky::internal
