#include "ocean/seawater.h"

#include "base/numbers.h"

#include <initializer_list>
#include <iterator>

namespace ostrovsky::internal::seawater {
namespace {

/// With the constant term first.
double polynomial(double x, std::initializer_list<double> coefficients) {
  double sum = 0;
  for (auto c = std::rbegin(coefficients); c != std::rend(coefficients); ++c)
    sum = sum * x + *c;
  return sum;
}

/// Bryden's lapse rate, in °C per decibar on ITS-68.
double lapse_rate(double salinity, double t, double pressure) {
  const double excess = salinity - 35;
  return polynomial(pressure, {polynomial(t, {3.5803e-5, 8.5258e-6, -6.836e-8, 6.6228e-10}) +
                                   excess * polynomial(t, {1.8932e-6, -4.2393e-8}),
                               polynomial(t, {1.8741e-8, -6.7795e-10, 8.733e-12, -5.4481e-14}) +
                                   excess * polynomial(t, {-1.1351e-10, 2.7759e-12}),
                               polynomial(t, {-4.6206e-13, 1.8676e-14, -2.1687e-16})});
}

} // namespace

double density(double salinity, double temperature, double pressure) {
  const double t = its68_per_its90 * temperature;
  const double s = salinity;
  const double s_3_2 = s * std::sqrt(s);
  const double bar = pressure / 10;
  const double at_surface =
      polynomial(t,
                 {999.842594, 6.793952e-2, -9.095290e-3, 1.001685e-4, -1.120083e-6, 6.536332e-9}) +
      s * polynomial(t, {0.824493, -4.0899e-3, 7.6438e-5, -8.2467e-7, 5.3875e-9}) +
      s_3_2 * polynomial(t, {-5.72466e-3, 1.0227e-4, -1.6546e-6}) + 4.8314e-4 * s * s;
  const double bulk_modulus = polynomial(
      bar, {polynomial(t, {19652.21, 148.4206, -2.327105, 1.360477e-2, -5.155288e-5}) +
                s * polynomial(t, {54.6746, -0.603459, 1.09987e-2, -6.1670e-5}) +
                s_3_2 * polynomial(t, {7.944e-2, 1.6483e-2, -5.3009e-4}),
            polynomial(t, {3.239908, 1.43713e-3, 1.16092e-4, -5.77905e-7}) +
                s * polynomial(t, {2.2838e-3, -1.0981e-5, -1.6078e-6}) + 1.91075e-4 * s_3_2,
            polynomial(t, {8.50935e-5, -6.12293e-6, 5.2787e-8}) +
                s * polynomial(t, {-9.9348e-7, 2.0816e-8, 9.1697e-10})});
  return at_surface / (1 - bar / bulk_modulus);
}

double adiabatic_temperature(double salinity, double temperature, double from, double to) {
  // One Runge–Kutta step is good to 1e-4 °C over the deepest ocean.
  const double t = its68_per_its90 * temperature;
  const double step = to - from;
  const double k1 = step * lapse_rate(salinity, t, from);
  const double k2 = step * lapse_rate(salinity, t + k1 / 2, from + step / 2);
  const double k3 = step * lapse_rate(salinity, t + k2 / 2, from + step / 2);
  const double k4 = step * lapse_rate(salinity, t + k3, to);
  return (t + (k1 + 2 * k2 + 2 * k3 + k4) / 6) / its68_per_its90;
}

double practical_salinity(double conductivity, double temperature, double pressure) {
  const double t = its68_per_its90 * temperature;
  const double ratio = conductivity / standard_conductivity;
  const double by_heat = polynomial(t, {0.6766097, 2.00564e-2, 1.104259e-4, -6.9698e-7, 1.0031e-9});
  const double by_pressure =
      1 + polynomial(pressure, {0, 2.070e-5, -6.370e-10, 3.989e-15}) /
              (polynomial(t, {1, 3.426e-2, 4.464e-4}) + ratio * (0.4215 - 3.107e-3 * t));
  const double reduced = ratio / (by_heat * by_pressure);
  const double root = std::sqrt(reduced);
  const double warmth = (t - 15) / (1 + 0.0162 * (t - 15));
  const double salinity =
      polynomial(root, {0.0080, -0.1692, 25.3851, 14.0941, -7.0261, 2.7081}) +
      warmth * polynomial(root, {0.0005, -0.0056, -0.0066, -0.0375, 0.0636, -0.0144});
  if (!(salinity < 2))
    return salinity;
  return std::max(0.0, salinity - 0.0080 / polynomial(400 * reduced, {1, 1.5, 1}) -
                           0.0005 * warmth / polynomial(10 * root, {1, 1, 1, 1}));
}

double depth_at(double pressure, double latitude) {
  const double local_gravity =
      9.780318 * polynomial(square(std::sin(latitude * pi / 180)), {1, 5.2788e-3, 2.36e-5}) +
      1.092e-6 * pressure;
  return polynomial(pressure, {0, 9.72659, -2.2512e-5, 2.279e-10, -1.82e-15}) / local_gravity;
}

double pressure_at(double depth, double latitude) {
  double pressure = depth;
  for (int iteration = 0; iteration < 6; ++iteration)
    pressure += depth - depth_at(pressure, latitude);
  return pressure;
}

} // namespace ostrovsky::internal::seawater
