#pragma once

#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// Delimited rows under any preamble, which names the columns in a line or in a list, or not at
/// all.
Sheet read_plain_sheet(const TextFile &file, const Vocabulary &vocabulary);

} // namespace ostrovsky::internal
