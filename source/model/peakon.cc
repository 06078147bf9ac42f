#include <ostrovsky/waves.h>

#include "base/numbers.h"
#include "base/require.h"
#include "model/properties.h"
#include "model/travelling_wave.h"

namespace ostrovsky {

Wave peakon(const Problem &problem, double position) {
  using namespace internal;
  const LocalCoefficients local(problem, position);
  require(local.alpha != 0 && local.gamma != 0, "The peakon needs non-zero alpha and gamma.");
  require(problem.domain.periodic(), "The peakon needs a periodic domain.");

  const double period = problem.domain.length();
  const double speed_scale = local.gamma * square(period);
  const auto profile = [period, height = speed_scale / local.alpha](double x) {
    const double s = std::abs(x) / period;
    return height * (s * s / 6 - s / 6 + 1.0 / 36);
  };
  Wave wave = travelling_wave(profile, problem.domain, position, local.speed + speed_scale / 36);
  wave.exact = is_free(problem) && local.beta == 0 && local.cubic == 0;
  return wave;
}

} // namespace ostrovsky
