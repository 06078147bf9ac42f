#pragma once

#include "parameters/sections.h"

namespace ostrovsky::internal {

/// Starts from the last snapshot of a NetCDF file of two dimensions. Returns false for another
/// file.
bool read_initial_plane(Reading &reading, const std::string &key);

} // namespace ostrovsky::internal
