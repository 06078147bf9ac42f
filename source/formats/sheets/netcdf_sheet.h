#pragma once

#include "formats/netcdf_file.h"
#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// Profiles as Argo and the CF conventions lay them out: one, a rectangle of them, or a ragged
/// array. There is a row for each sample, and a block for each profile.
Sheet read_netcdf_sheet(const NetcdfFile &file, const Vocabulary &vocabulary);

} // namespace ostrovsky::internal
