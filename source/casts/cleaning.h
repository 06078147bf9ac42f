#pragma once

#include "ocean/stratification.h"

namespace ostrovsky::internal {

/// What became of a sample.
enum class Verdict : unsigned char {
  kept,
  missing,
  impossible,
  flagged,
  pump_off,
  in_air,
  drop_out,
  spike,
  soak,
  return_trip,
  above_top
};

/// As it stands in "3 …".
const char *describe(Verdict verdict);

/// All samples of one station, in the order of the file.
struct RawCast {
  /// With the kept samples alone.
  Cast kept() const;

  Cast all;
  std::vector<Verdict> verdicts;
};

/// Drops what an oceanographer would from the samples that are still kept. With a `top`, in metres,
/// that replaces the judgement of the scans near the surface. doc/casts.md has the rules.
void clean(RawCast &cast, std::optional<double> top, Remarks &remarks);

/// Of a sample brought to the surface; enough to tell a spike, and for a picture.
double surface_density(const Cast &cast, const Cast::Sample &sample);

} // namespace ostrovsky::internal
