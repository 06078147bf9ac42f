#pragma once

#include "casts/columns.h"

namespace ostrovsky::internal {

/// Whether each row of a column is marked as bad, by its own flag or by one for the whole row.
std::vector<bool> flagged_rows(const Sheet &sheet, const Columns &columns, std::size_t column);

} // namespace ostrovsky::internal
