#pragma once

#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// The CSV of the World Ocean Database, in which each cast has columns of its own. Empty for any
/// other file.
std::optional<Sheet> read_world_ocean_database(const TextFile &file);

} // namespace ostrovsky::internal
