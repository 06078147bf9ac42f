// The C++ baseline: Fourier collocation with ETDRK4 (Cox and Matthews 2002), on FFTW.
//
//     etdrk4 LENGTH ALPHA BETA GAMMA END STEPS [WIDTH DELTA LINES] < initial values
//         > final values, then the seconds
//
// The values are raw doubles, line after line. FFTW's planning is not counted in the seconds.

#include <fftw3.h>

#include <array>
#include <chrono>
#include <complex>
#include <cstdio>
#include <string>
#include <vector>

namespace {

using Complex = std::complex<double>;
using Spectrum = std::vector<Complex>;

/// The transform of u², from that of u.
class Squarer {
public:
  Squarer(int lines, int along)
      : lines(lines), along(along), points(lines * along), modes(lines * (along / 2 + 1)),
        values(fftw_alloc_real(points)), spectrum(fftw_alloc_complex(modes)),
        forward(fftw_plan_dft_r2c_2d(lines, along, values, spectrum,
                                     FFTW_MEASURE | FFTW_DESTROY_INPUT)),
        backward(fftw_plan_dft_c2r_2d(lines, along, spectrum, values, FFTW_MEASURE)) {}

  /// In place.
  Complex *data() const { return reinterpret_cast<Complex *>(spectrum); }

  void square() const {
    fftw_execute(backward);
    for (int i = 0; i < points; ++i)
      values[i] *= values[i];
    fftw_execute(forward);
  }

  const int lines, along, points, modes;
  double *const values;
  fftw_complex *const spectrum;
  fftw_plan forward, backward;
};

/// φ₁, φ₂ and φ₃, by their series where the closed forms cancel.
std::array<Complex, 3> phi(Complex z) {
  if (std::abs(z) > 0.5) {
    const Complex first = (std::exp(z) - 1.0) / z;
    const Complex second = (first - 1.0) / z;
    return {first, second, (second - 0.5) / z};
  }
  Complex third = 1;
  for (int n = 18; n > 3; --n)
    third = 1.0 + third * z / static_cast<double>(n);
  third /= 6;
  const Complex second = 0.5 + z * third;
  return {1.0 + z * second, second, third};
}

struct Equation {
  double length, alpha, beta, gamma;
  double width = 1, delta = 0;
};

void integrate(const Squarer &fft, const Equation &equation, double step, long steps, Spectrum &u) {
  const int n = fft.modes;
  Spectrum whole(n, 1.0);
  Spectrum half(n, 1.0);
  std::array<Spectrum, 4> weights;
  weights.fill(Spectrum(n));
  auto &[to_half, first, middle, last] = weights;
  const int row = fft.along / 2 + 1;
  for (int m = 0; m < n; ++m) {
    if (m % row == 0 || m % row == row - 1)
      continue;
    const int line = m / row;
    const double k = 2 * M_PI * (m % row) / equation.length;
    const double l = 2 * M_PI * std::min(line, fft.lines - line) / equation.width;
    const Complex z(
        0, -step * (equation.beta * k * k * k + (equation.gamma + equation.delta * l * l) / k));
    const Complex flux(0, -step * equation.alpha * k / 2 / fft.points);
    const auto [phi1, phi2, phi3] = phi(z);
    whole[m] = std::exp(z);
    half[m] = std::exp(z / 2.0);
    to_half[m] = flux * phi(z / 2.0)[0] / 2.0;
    first[m] = flux * (phi1 - 3.0 * phi2 + 4.0 * phi3);
    middle[m] = flux * (2.0 * phi2 - 4.0 * phi3);
    last[m] = flux * (4.0 * phi3 - phi2);
  }
  std::array<Spectrum, 2> scratch{Spectrum(n), Spectrum(n)};
  auto &[drifted, partial] = scratch;
  Complex *const work = fft.data();
  std::copy(u.begin(), u.end(), work);
  for (long count = 0; count < steps; ++count) {
    fft.square();
    for (int m = 0; m < n; ++m) {
      const Complex push = to_half[m] * work[m];
      drifted[m] = half[m] * u[m];
      u[m] = whole[m] * u[m] + first[m] * work[m];
      work[m] = drifted[m] + push;
      partial[m] = half[m] * work[m] - push;
    }
    fft.square();
    for (int m = 0; m < n; ++m) {
      u[m] += middle[m] * work[m];
      work[m] = drifted[m] + to_half[m] * work[m];
    }
    fft.square();
    for (int m = 0; m < n; ++m) {
      u[m] += middle[m] * work[m];
      work[m] = partial[m] + 2.0 * to_half[m] * work[m];
    }
    fft.square();
    for (int m = 0; m < n; ++m)
      work[m] = u[m] += last[m] * work[m];
  }
}

} // namespace

int main(int argc, char **argv) {
  std::vector<double> values;
  for (double value = 0;
       (argc == 7 || argc == 10) && std::fread(&value, sizeof value, 1, stdin) == 1;)
    values.push_back(value);
  if (values.empty()) {
    std::fputs("Usage: etdrk4 LENGTH ALPHA BETA GAMMA END STEPS [WIDTH DELTA LINES] < values\n",
               stderr);
    return 2;
  }
  Equation equation{std::stod(argv[1]), std::stod(argv[2]), std::stod(argv[3]), std::stod(argv[4])};
  const long steps = std::stol(argv[6]);
  const int lines = argc == 10 ? std::stoi(argv[9]) : 1;
  if (argc == 10) {
    equation.width = std::stod(argv[7]);
    equation.delta = std::stod(argv[8]);
  }
  const Squarer fft(lines, static_cast<int>(values.size()) / lines);

  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < fft.points; ++i)
    fft.values[i] = values[i] / fft.points;
  fftw_execute(fft.forward);
  Spectrum u(fft.data(), fft.data() + fft.modes);
  integrate(fft, equation, std::stod(argv[5]) / static_cast<double>(steps), steps, u);
  fftw_execute(fft.backward);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  values.assign(fft.values, fft.values + fft.points);
  values.push_back(seconds.count());
  return std::fwrite(values.data(), sizeof(double), values.size(), stdout) == values.size() ? 0 : 1;
}
