#include "hdg/nonlinear_terms.h"

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {
namespace {

void apply_extra_flux(const void *context, double *values, int count, bool derivative) {
  const Flux &flux = *static_cast<const Flux *>(context);
  // A constant changes no solution, and without it idle lanes stay zero.
  const double at_zero = derivative ? 0.0 : flux.value(0);
  const auto &function = derivative ? flux.derivative : flux.value;
  for (int i = 0; i < count; ++i)
    values[i] = function(values[i]) - at_zero;
}

Field pointwise_table(const Space &space, const CellCoefficients &coefficients) {
  const int points = coefficients.quadrature.size() + 2;
  const int per_cell = points * kernels::flux_coefficients;
  Field table(space.layout.size(per_cell), 0.0);
  std::vector<double> values;
  for (int cell = 0; cell < space.mesh.cells(); ++cell) {
    values.clear();
    for (int point = 0; point < points; ++point) {
      const PointCoefficients &here = coefficients.at(cell, point);
      values.insert(values.end(), {here.alpha, here.cubic, here.drag, here.weight});
    }
    space.layout.write(table.data(), cell, per_cell, values.data());
  }
  return table;
}

} // namespace

NonlinearTerms::NonlinearTerms(const Space &space, const Equation &equation,
                               const CellCoefficients &coefficients, bool conservative)
    : space(space), extra_flux(equation.extra_flux) {
  data.quadrature = internal::view(coefficients.quadrature);
  data.alpha = coefficients.at(0, 0).alpha;
  data.cubic = coefficients.at(0, 0).cubic;
  data.cell_sizes = space.cell_sizes.data();
  data.conservative = conservative;
  if (!equation.alpha.is_constant() || !equation.cubic.is_constant() ||
      !equation.beta.is_constant() || !equation.drag.is_zero()) {
    pointwise = pointwise_table(space, coefficients);
    data.coefficients = pointwise.data();
  }
  if (extra_flux.value) {
    data.extra_flux = apply_extra_flux;
    data.context = &extra_flux;
  }
}

const double *NonlinearTerms::of_modes(const Field &u, int stage) const {
  const Modes &modes = space.modes;
  const int in_width = space.shapes * space.layout.lanes;
  const int out_width = (space.shapes + 2) * space.layout.lanes;
  const std::size_t stride = space.layout.size(space.shapes + 2);
  Field &result = by_stage[stage];
  result.resize(modes.count * stride);
  on_lines.resize(std::size_t(modes.count) * out_width);
  // One batch on all lines stays in the cache from the first transform to the second.
  for (int batch = 0; batch < space.layout.batches; ++batch) {
    space.kernel.nonlinearity_on_lines(
        data, space.shapes, batch, modes.count,
        modes.on_lines(&u[std::size_t(batch) * in_width], space.mode_size, in_width),
        on_lines.data());
    modes.from_lines(on_lines.data(), out_width, &result[std::size_t(batch) * out_width], stride);
  }
  return result.data();
}

Field NonlinearTerms::jacobian(const Field &u) const {
  const std::size_t lanes = space.layout.lanes;
  const std::size_t shapes = space.shapes;
  const std::size_t size = shapes + 2;
  const double typical = space.norm(u) / std::sqrt(space.domain.length());
  const double delta = 1e-5 * (typical > 0 ? typical : 1.0);

  Field result(space.layout.size(static_cast<int>(size * size)), 0.0);
  Field point(size * lanes); // u, then û
  Field terms(size * lanes);
  for (int batch = 0; batch < space.layout.batches; ++batch) {
    std::fill(point.begin(), point.end(), 0.0);
    std::copy_n(&u[batch * shapes * lanes], shapes * lanes, point.begin());
    for (std::size_t i = 0; i < shapes * lanes; ++i) {
      const double at_right = data.quadrature.right_values[i / lanes] * point[i];
      point[shapes * lanes + i % lanes] += (i / lanes) % 2 == 0 ? at_right : -at_right;
      point[(shapes + 1) * lanes + i % lanes] += at_right;
    }
    for (std::size_t column = 0; column < (data.conservative ? size : shapes); ++column)
      for (const double direction : {1.0, -1.0}) {
        Field moved = point;
        for (std::size_t lane = 0; lane < lanes; ++lane)
          moved[column * lanes + lane] += direction * delta;
        space.kernel.nonlinearity(data, space.shapes, batch, moved.data(), &moved[shapes * lanes],
                                  terms.data());
        double *target = &result[(batch * size + column) * size * lanes];
        for (std::size_t i = 0; i < terms.size(); ++i)
          target[i] += direction * terms[i] / (2 * delta);
      }
  }
  return result;
}

} // namespace ostrovsky::internal
