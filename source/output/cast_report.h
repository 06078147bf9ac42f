#pragma once

#include "casts/cleaning.h"
#include "ocean/vertical_mode.h"
#include "output/file.h"

namespace ostrovsky::internal {

/// depth,density,n2,phi as CSV.
void write_profile(const Path &path, const ModeProfile &profile);

/// What the plotter takes, as JSON.
std::string cast_as_json(const RawCast &cast, const ModeProfile &profile, int mode);
/// Draws the samples kept and dropped, the density, N² and the mode. Throws an OutputError if it
/// cannot.
void plot_cast(const Path &path, const RawCast &cast, const ModeProfile &profile, int mode);

} // namespace ostrovsky::internal
