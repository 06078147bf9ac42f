#include "hdg/linear_terms.h"

#include "hdg/assembly.h"
#include "hdg/condensation.h"

namespace ostrovsky::internal {

LinearTerms::LinearTerms(const Space &space, const Equation &equation, const Scheme &scheme,
                         const Sponge &sponge, Cache *cache)
    : scheme(scheme), coefficients(space, equation, scheme.beta, sponge,
                                   cache != nullptr ? &cache->coefficients : nullptr),
      space(space) {
  CellCache<CellOperator> own;
  assemble_new_kinds(cache != nullptr ? cache->operators : own, equation.beta.is_constant());
}

void LinearTerms::assemble_new_kinds(CellCache<CellOperator> &known, bool has_constant_beta) {
  std::vector<int> new_kinds;
  known.begin_mesh(space.mesh.cells());
  for (int cell = 0; cell < (coefficients.alike ? 1 : space.mesh.cells()); ++cell) {
    std::shared_ptr<CellOperator> &entry = known[coefficients.kind_of(cell)];
    if (!entry) {
      entry = std::make_shared<CellOperator>();
      new_kinds.push_back(cell);
    }
    operators.push_back(entry);
  }
  assemble(space.mesh, coefficients, scheme, new_kinds, [&](const LocalSystem &system) {
    // The precision goes by the kind alone, so that a resumed run makes the same matrices.
    const bool is_shared = !coefficients.kind_of(system.cell).has_place &&
                           (space.domain.automatic_cells || space.mesh.is_uniform());
    CellOperator &cell = *operators[system.cell];
    cell = eliminate_auxiliaries(system, is_shared ? Precision::extended : Precision::standard);
    if (has_constant_beta) // Drop the round-off, so that both sides of a step see the same M.
      cell.mass =
          space.mesh.size_of(system.cell) * Eigen::MatrixXd::Identity(space.shapes, space.shapes);
  });
}

const Field &LinearTerms::cell_matrices(const Penalties &penalties) const {
  if (penalized_revision == penalties.revision)
    return penalized_matrices;
  penalized_revision = penalties.revision;
  const Layout &layout = space.layout;
  const int size = space.shapes + port::count;
  penalized_matrices.assign(layout.size(size * size), 0.0);
  for (int i = 0; i < size; ++i) // For the idle lanes of the last batch.
    std::fill_n(
        &penalized_matrices[((std::size_t(layout.batches) - 1) * size * size + i * (size + 1)) *
                            layout.lanes],
        layout.lanes, 1.0);
  Eigen::MatrixXd matrix;
  for (int cell = 0; cell < layout.cells; ++cell) {
    const std::array<double, 2> weights{cell == 0 && penalties.open_ends[0] ? 0.0 : 1.0,
                                        cell + 1 == layout.cells && penalties.open_ends[1] ? 0.0
                                                                                           : 1.0};
    if (cell < 2 || cell + 1 == layout.cells || &cell_operator(cell) != &cell_operator(cell - 1))
      matrix = penalized(cell_operator(cell), penalties.tau, weights);
    layout.write(penalized_matrices.data(), cell, size * size, matrix.data());
  }
  return penalized_matrices;
}

} // namespace ostrovsky::internal
