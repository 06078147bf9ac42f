#pragma once

#include "formats/sheets/cells.h"

namespace ostrovsky::internal {

/// The titles of `width` columns, from a header that gives each a line or a paragraph of its own.
/// Empty if there is no such list.
Fields find_listed_titles(const std::vector<std::string> &preamble, std::size_t width,
                          const Vocabulary &vocabulary);

} // namespace ostrovsky::internal
