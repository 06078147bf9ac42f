#pragma once

#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// Sea-Bird's converted data (.cnv) and bottle summaries (.btl). Empty for any other file.
std::optional<Sheet> read_sea_bird(const TextFile &file);

} // namespace ostrovsky::internal
