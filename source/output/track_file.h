#pragma once

#include "output/dataset.h"
#include "output/file.h"
#include "output/output_settings.h"

namespace ostrovsky::internal {

constexpr const char *track_file_name = "track.nc";

/// Whether a run has a track or several casts, and pictures to draw them in.
bool wants_track_file(const OutputSettings &output);

/// The section with its stratification and current, and the map around the track. Empty without a
/// track or several casts.
Dataset track_arrays(const Domain &domain, const OutputSettings &output);
void write_track_file(const Path &path, const Domain &domain, const OutputSettings &output);

} // namespace ostrovsky::internal
