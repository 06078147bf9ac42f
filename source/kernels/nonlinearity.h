#pragma once

#include "kernels/simd.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

inline Vec extra_flux(const Nonlinearity &data, Vec u, bool derivative) {
  alignas(Vec) double values[lanes];
  *vectors(values) = u;
  data.extra_flux(data.context, values, lanes, derivative);
  return *vectors(values);
}

/// The conservative f̂ = (F(u) − F(û)) / (u − û) with F′ = f, as a polynomial.
inline Vec conservative_flux(const Nonlinearity &data, Vec u, Vec u_hat) {
  const Vec squares = u * u + u_hat * u_hat;
  return data.alpha / 6 * (squares + u * u_hat) + data.cubic / 12 * (u + u_hat) * squares;
}

/// Constant coefficients:  N = (f, φ′) − ⟨f̂ n, φ⟩, which keeps the mass for any flux.
template <int Shapes, bool HasExtraFlux>
void weak_form(const Nonlinearity &data, int /*batch*/, const Vec *u, const Vec *traces,
               Vec *result) {
  const Quadrature &rule = data.quadrature;
  const double half_alpha = data.alpha / 2;
  const double third_cubic = data.cubic / 3;
  const auto flux = [&](Vec value) {
    const Vec polynomial = value * value * (half_alpha + third_cubic * value);
    return HasExtraFlux ? polynomial + extra_flux(data, value, false) : polynomial;
  };

  const MirrorValues ends = evaluate<Shapes>(u, rule.right_values);
  const bool use_traces = data.conservative && traces != nullptr;
  const Vec left = use_traces ? conservative_flux(data, ends.left, traces[0]) : flux(ends.left);
  const Vec right = use_traces ? conservative_flux(data, ends.right, traces[1]) : flux(ends.right);
  Vec sums[Shapes];
  UNROLL for (int i = 0; i < Shapes; ++i) {
    sums[i] = rule.right_values[i] * (i % 2 == 0 ? left - right : -left - right);
  }
  for (int point = 0; point < rule.points; point += 2) {
    const MirrorValues values = evaluate<Shapes>(u, rule.values + point * Shapes);
    const Vec flux_right = flux(values.right);
    const Vec flux_left = flux(values.left);
    const Vec even = flux_right + flux_left;
    const Vec odd = flux_right - flux_left;
    const double *tests = rule.weighted_slopes + point * Shapes;
    UNROLL for (int i = 1; i < Shapes; ++i) {
      sums[i] += tests[i] * (i % 2 == 0 ? odd : even);
    }
  }
  UNROLL for (int i = 0; i < Shapes; ++i) {
    result[i] = sums[i];
  }
  result[Shapes] = left;
  result[Shapes + 1] = -right;
}

/// Varying coefficients:  N = −(f_u u_x + d |u| u, φ) − ⟨(f̂ − f) n, φ⟩, which leaves them outside
/// the derivative.
template <int Shapes>
void strong_form(const Nonlinearity &data, int batch, const Vec *u, const Vec *traces,
                 Vec *result) {
  const Quadrature &rule = data.quadrature;
  const Vec *coefficients =
      vectors(data.coefficients) + std::size_t(batch) * (rule.points + 2) * flux_coefficients;
  const Vec size = vectors(data.cell_sizes)[batch];
  const bool has_extra_flux = data.extra_flux != nullptr;
  const auto flux = [&](int point, Vec value) {
    const Vec *at = coefficients + point * flux_coefficients;
    const Vec polynomial = value * value * (at[0] * 0.5 + at[1] * (1.0 / 3) * value);
    return has_extra_flux ? polynomial + at[3] * extra_flux(data, value, false) : polynomial;
  };

  // Three passes keep the extra flux's calls away from the sums in registers.
  constexpr int most_points = 2 * max_shapes + 4;
  OSTROVSKY_ASSERT(rule.points <= most_points, "The quadrature fits the scratch arrays.");
  Vec values[most_points];
  Vec terms[most_points];
  for (int point = 0; point < rule.points; point += 2) {
    const MirrorValues value = evaluate<Shapes>(u, rule.values + point * Shapes);
    const MirrorValues slope = evaluate<Shapes>(u, rule.slopes + point * Shapes);
    values[point] = value.right;
    values[point + 1] = value.left;
    terms[point] = slope.right;
    terms[point + 1] = -slope.left;
  }
  for (int point = 0; point < rule.points; ++point) {
    const Vec *at = coefficients + point * flux_coefficients;
    const Vec value = values[point];
    Vec speed = (at[0] + at[1] * value) * value;
    if (has_extra_flux)
      speed += at[3] * extra_flux(data, value, true);
    terms[point] = speed * terms[point] + size * at[2] * value * (value < 0 ? -value : value);
  }

  const MirrorValues ends = evaluate<Shapes>(u, rule.right_values);
  const Vec inner_left = flux(rule.points, ends.left);
  const Vec inner_right = flux(rule.points + 1, ends.right);
  const bool use_traces = data.conservative && traces != nullptr;
  const Vec left = use_traces ? conservative_flux(data, ends.left, traces[0]) : inner_left;
  const Vec right = use_traces ? conservative_flux(data, ends.right, traces[1]) : inner_right;
  Vec sums[Shapes];
  UNROLL for (int i = 0; i < Shapes; ++i) {
    const Vec from_left = i % 2 == 0 ? left - inner_left : inner_left - left;
    sums[i] = rule.right_values[i] * (from_left - (right - inner_right));
  }
  for (int point = 0; point < rule.points; point += 2) {
    const Vec even = terms[point] + terms[point + 1];
    const Vec odd = terms[point] - terms[point + 1];
    const double *tests = rule.weighted_values + point * Shapes;
    UNROLL for (int i = 0; i < Shapes; ++i) {
      sums[i] -= tests[i] * (i % 2 == 0 ? even : odd);
    }
  }
  UNROLL for (int i = 0; i < Shapes; ++i) {
    result[i] = sums[i];
  }
  result[Shapes] = left;
  result[Shapes + 1] = -right;
}

using NonlinearForm = void (*)(const Nonlinearity &, int, const Vec *, const Vec *, Vec *);

inline NonlinearForm nonlinear_form(const Nonlinearity &data, int shapes) {
  OSTROVSKY_ASSERT(data.quadrature.points % 2 == 0, "The points come in mirror pairs.");
  return with_constant<2, max_shapes>(shapes, [&](auto n) -> NonlinearForm {
    if (data.coefficients != nullptr)
      return strong_form<n>;
    return data.extra_flux != nullptr ? weak_form<n, true> : weak_form<n, false>;
  });
}

inline void nonlinearity(const Nonlinearity &data, int shapes, int batch, const double *u,
                         const double *traces, double *result) {
  nonlinear_form(data, shapes)(data, batch, vectors(u), vectors(traces), vectors(result));
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
