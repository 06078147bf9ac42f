#pragma once

#include "base/field.h"
#include "kernels/kernels.h"
#include "space/basis.h"
#include "space/layout.h"
#include "space/mesh.h"
#include "space/sampler.h"

#include <optional>

namespace ostrovsky::internal {

kernels::Quadrature view(const QuadratureTable &table);

/// Piecewise polynomials on the mesh, as Fields in the kernels' layout. Whatever looks beyond one
/// cell is collective.
class Space {
public:
  Space(const Domain &domain, Grid grid, const Communicator &communicator);

  Field zero_field() const { return Field(layout.size(shapes), 0.0); }
  CellVector on_cell(const Field &field, int cell) const;
  /// On this rank's cells, one after the other.
  std::vector<double> points_of(const QuadratureTable &rule) const;

  /// The L² projection. Throws an InputError with `name` where the function is not finite.
  Field project(const SpaceFunction &function, const char *name) const;
  double mean(const Field &field) const;
  void add_constant(Field &field, double value) const;
  double norm(const Field &field) const;
  double distance(const Field &field, const SpaceFunction &function) const;

  /// On a node, the mean of both sides.
  std::vector<double> sample(const Field &field, const std::vector<double> &points) const;

  /// The coefficients of all ranks, cell after cell.
  std::vector<double> gather(const Field &field) const;
  Field scatter(const std::vector<double> &coefficients) const;

  const Domain domain;
  const Communicator communicator;
  const kernels::Table &kernel;
  const Mesh mesh;
  const Layout layout;
  const int shapes;
  /// By batch; zero in idle lanes.
  const Field cell_sizes;

private:
  /// Fine enough for functions that the mesh barely resolves.
  const QuadratureTable fine_quadrature;
  mutable std::optional<Sampler> last_sampler;
};

} // namespace ostrovsky::internal
