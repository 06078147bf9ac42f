#pragma once

#include "base/field.h"
#include "kernels/kernels.h"
#include "space/basis.h"
#include "space/layout.h"
#include "space/mesh.h"
#include "space/modes.h"
#include "space/sampler.h"

#include <optional>

namespace ostrovsky::internal {

kernels::Quadrature view(const QuadratureTable &table);

/// Piecewise polynomials on the mesh, as Fields in the kernels' layout: one for each mode in y,
/// one after the other. Whatever looks beyond one cell is collective.
class Space {
public:
  Space(const Domain &domain, Grid grid, const Communicator &communicator,
        std::shared_ptr<const Modes> in_y = std::make_shared<const Modes>());

  Field zero_field() const { return Field(modes.count * mode_size, 0.0); }
  CellVector on_cell(const Field &field, int cell, int mode = 0) const;
  /// On this rank's cells, one after the other.
  std::vector<double> points_of(const QuadratureTable &rule) const;

  /// A function's values at some x, on the line of that number.
  using OnLine = std::function<std::vector<double>(const std::vector<double> &x, int line)>;
  /// The L² projection. Throws an InputError with `name` where the function is not finite.
  Field project(const SpaceFunction &function, const char *name) const;
  Field project(const OnLine &function, const char *name) const;
  double mean(const Field &field, int mode = 0) const;
  void add_constant(Field &field, double value, int mode = 0) const;
  double norm(const Field &field) const;
  /// The squared norm of one mode on this rank's cells.
  double own_squares(const Field &field, int mode) const;
  double distance(Field field, const OnLine &function) const;
  /// As [line][point]. On a node, the mean of both sides.
  std::vector<double> sample(const Field &field, const std::vector<double> &points) const;
  /// As [mode][point].
  std::vector<double> sample_modes(const Field &field, const std::vector<double> &points) const;
  /// At the points (x[i], y[i]).
  std::vector<double> sample(const Field &field, const std::vector<double> &x,
                             const std::vector<double> &y) const;

  /// The coefficients of all ranks, as [cell][mode][shape].
  std::vector<double> gather(const Field &field) const;
  Field scatter(const std::vector<double> &coefficients) const;

  const std::shared_ptr<const Modes> shared_modes;
  const Modes &modes;
  const Domain domain;
  const Communicator communicator;
  const kernels::Table &kernel;
  const Mesh mesh;
  const Layout layout;
  const int shapes;
  const std::size_t mode_size; ///< Numbers of one mode in a Field.
  /// By batch; zero in idle lanes.
  const Field cell_sizes;

private:
  void project_line(const std::vector<double> &x, const std::vector<double> &values,
                    const std::string &name, double *result) const;

  /// Fine enough for functions that the mesh barely resolves.
  const QuadratureTable fine_quadrature;
  mutable std::optional<Sampler> last_sampler;
};

} // namespace ostrovsky::internal
