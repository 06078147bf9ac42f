#include "space/modes.h"

#include "base/array_function.h"
#include "base/fftw.h"
#include "base/numbers.h"
#include "base/require.h"
#include "model/transverse.h"

#include <array>
#include <complex>

namespace ostrovsky::internal {
namespace {

using Complex = std::complex<double>;

/// Numbers of each line that go through a transform at once, from an array that is not aligned.
constexpr std::size_t block = 32;

/// The rows m and N − m of the complex spectrum, from two modes. Between walls this is Makhoul's
/// way to a cosine transform, which needs the even lines first and then the odd ones backwards.
kernels::RowPair pair_for(int m, int count, bool has_walls) {
  const int mirror = (count - m) % count;
  if (m == mirror) {
    const int mode = m == 0 ? 0 : has_walls ? m : count - 1;
    return {{mode, mode}, {m, m}, {{{1, 0}, {0, 0}}, {{1, 0}, {0, 0}}}};
  }
  const double size = std::sqrt(0.5);
  if (!has_walls)
    return {{2 * m - 1, 2 * m}, {m, mirror}, {{{size, 0}, {0, -size}}, {{size, 0}, {0, size}}}};
  const Complex first = std::polar(size, pi * m / (2 * count));
  const Complex second = std::polar(size, pi * mirror / (2 * count));
  return {{m, mirror},
          {m, mirror},
          {{{first.real(), first.imag()}, {first.imag(), -first.real()}},
           {{second.imag(), -second.real()}, {second.real(), second.imag()}}}};
}

/// A pair is unitary. This also divides by the N of the transform.
kernels::RowPair inverse_of(const kernels::RowPair &pair, int count) {
  kernels::RowPair inverse{{pair.out[0], pair.out[1]}, {pair.in[0], pair.in[1]}, {}};
  for (int out = 0; out < 2; ++out)
    for (int in = 0; in < 2; ++in) {
      const double *factor =
          pair.in[0] == pair.in[1] ? pair.factors[out][in] : pair.factors[in][out];
      inverse.factors[out][in][0] = factor[0] / count;
      inverse.factors[out][in][1] = -factor[1] / count;
    }
  return inverse;
}

/// FFTW has fast code for short transforms of many columns. A length 2ⁿ m with m odd falls apart
/// into those, as a transform in two dimensions, if the rows are in another order (Good and
/// Thomas).
std::array<int, 2> factors_of(int count) {
  const int power_of_two = count & -count;
  return {power_of_two, count / power_of_two};
}

fftw_complex *as_complex(double *values) {
  return reinterpret_cast<fftw_complex *>(values);
}

} // namespace

/// FFTW uses vector instructions for complex transforms only. As those are linear, two real
/// columns can pass as one complex column.
struct Modes::Plans {
  Plans(int count, int width) : spectrum(std::size_t(count) * width), values(spectrum.size()) {
    prepare_fftw();
    // A plan that was found by timing would change the last bits from run to run.
    const auto plan = [&](Field &from, Field &to, int direction) {
      return fftw_plan_many_dft(2, factors_of(count).data(), width / 2, as_complex(from.data()),
                                nullptr, width / 2, 1, as_complex(to.data()), nullptr, width / 2, 1,
                                direction, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    };
    backward = plan(spectrum, values, FFTW_BACKWARD);
    forward = plan(values, spectrum, FFTW_FORWARD);
  }
  Plans(const Plans &) = delete;
  Plans &operator=(const Plans &) = delete;
  ~Plans() {
    fftw_destroy_plan(backward);
    fftw_destroy_plan(forward);
  }

  Field spectrum, values;
  fftw_plan backward, forward;
};

Modes::Modes(const Transverse &transverse)
    : count(count_lines(transverse)), lines(lines_of(transverse)), start(transverse.start),
      span(transverse.width), has_walls(transverse.boundary == Sides::walls),
      kernel(kernels::for_this_cpu()), line_of_row(count) {
  const auto [first, second] = factors_of(count);
  std::vector<int> row_of_wavenumber(count);
  for (int i = 0; i < count; ++i) {
    row_of_wavenumber[(i / second * second + i % second * first) % count] = i;
    line_of_row[i % first * second + i % second] = !has_walls      ? i
                                                   : 2 * i < count ? 2 * i
                                                                   : 2 * (count - i) - 1;
  }
  for (int m = 0; 2 * m <= count; ++m) {
    for (int &row : into_spectrum.emplace_back(pair_for(m, count, has_walls)).out)
      row = row_of_wavenumber[row];
    out_of_spectrum.push_back(inverse_of(into_spectrum.back(), count));
  }
}

Modes::~Modes() = default;

Modes::Plans &Modes::plans_for(int width) const {
  std::unique_ptr<Plans> &found = plans[width];
  if (!found)
    found = std::make_unique<Plans>(count, width);
  return *found;
}

std::vector<double> Modes::shapes_at(double y) const {
  const double part = (y - start) / span;
  require(part >= -1e-12 && part <= 1 + 1e-12, "y = {:g} is outside the domain, {:g} to {:g}.", y,
          start, start + span);
  const Complex turn = std::polar(1.0, (has_walls ? 1 : 2) * pi * part);
  std::vector<double> shapes{1};
  for (Complex wave = std::sqrt(2.0) * turn; int(shapes.size()) < count; wave *= turn) {
    shapes.push_back(wave.real());
    if (!has_walls && int(shapes.size()) < count)
      shapes.push_back(wave.imag());
  }
  if (!has_walls && count % 2 == 0) // The last cosine is ±1 on the lines.
    shapes.back() /= std::sqrt(2.0);
  return shapes;
}

const double *Modes::on_lines(const double *modes, std::size_t stride, int width) const {
  Plans &own = plans_for(width);
  kernel.mix_rows({into_spectrum.data(), int(into_spectrum.size()), width, modes, stride,
                   own.spectrum.data(), std::size_t(width)});
  fftw_execute(own.backward);
  return own.values.data();
}

void Modes::from_lines(double *values, int width, double *modes, std::size_t stride) const {
  Plans &own = plans_for(width);
  fftw_execute_dft(own.forward, as_complex(values), as_complex(own.spectrum.data()));
  kernel.mix_rows({out_of_spectrum.data(), int(out_of_spectrum.size()), width, own.spectrum.data(),
                   std::size_t(width), modes, stride});
}

void Modes::to_lines(double *values, std::size_t size) const {
  Field modes(count > 1 ? count * block : 0);
  for (std::size_t first = 0; count > 1 && first < size; first += block) {
    const std::size_t length = std::min(block, size - first);
    for (int mode = 0; mode < count; ++mode)
      std::fill(std::copy_n(values + mode * size + first, length, &modes[mode * block]),
                modes.data() + (mode + 1) * block, 0.0);
    const double *rows = on_lines(modes.data(), block, block);
    for (int row = 0; row < count; ++row)
      std::copy_n(rows + row * block, length, values + line_of_row[row] * size + first);
  }
}

void Modes::to_modes(double *values, std::size_t size) const {
  Field rows(count > 1 ? count * block : 0);
  Field modes(rows.size());
  for (std::size_t first = 0; count > 1 && first < size; first += block) {
    const std::size_t length = std::min(block, size - first);
    for (int row = 0; row < count; ++row)
      std::fill(std::copy_n(values + line_of_row[row] * size + first, length, &rows[row * block]),
                rows.data() + (row + 1) * block, 0.0);
    from_lines(rows.data(), block, modes.data(), block);
    for (int mode = 0; mode < count; ++mode)
      std::copy_n(&modes[mode * block], length, values + mode * size + first);
  }
}

std::vector<double> Modes::of_datum(const TimeFunction &plain, const SpaceTimeFunction &across,
                                    double time) const {
  std::vector<double> values = across ? values_of(across, lines, time) : std::vector<double>(count);
  if (across)
    to_modes(values.data(), 1);
  else if (plain)
    values[0] = plain(time);
  return values;
}

} // namespace ostrovsky::internal
