#include "ocean/wave_water.h"

#include <cmath>

namespace ostrovsky::internal {

double Streamline::current(double amplitude) const {
  const double stretch = shape.stretch(amplitude);
  const double passing = wave_speed(amplitude) - background;
  return stretch >= least_stretch ? background + passing * (stretch - 1) / stretch : NAN;
}

double Streamline::largest_current(double least, double greatest) const {
  constexpr int looks = 64; // It need not be monotonic.
  double largest = 0;
  for (int i = 0; i <= looks; ++i)
    largest = std::fmax(largest, std::abs(current(least + (greatest - least) * i / looks)));
  return largest;
}

Streamline streamline_at(double z, const VerticalMode &mode, const Current &background) {
  return {mode.speed, mode.alpha, mode.cubic, background.at(std::abs(z)), mode.shape.at(z)};
}

WaveWater::WaveWater(Stratification column, Current background, VerticalMode mode)
    : column(std::move(column)), background(std::move(background)), mode(std::move(mode)),
      least_amplitude(this->mode.shape.largest_amplitude(-1, least_stretch)),
      greatest_amplitude(this->mode.shape.largest_amplitude(1, least_stretch)) {}

WaveWater::Sample WaveWater::at(double depth, double amplitude, double slope) const {
  if (!(amplitude >= least_amplitude && amplitude <= greatest_amplitude))
    return {NAN, NAN, NAN};
  const double rest = mode.shape.rest_height(amplitude, -depth);
  const Streamline line = streamline_at(rest, mode, background);
  const double current = line.current(amplitude);
  const double tilt = (line.shape.phi + 2 * amplitude * line.shape.correction) * slope;
  return {current, (current - line.wave_speed(amplitude)) * tilt, column.density_at(-rest)};
}

} // namespace ostrovsky::internal
