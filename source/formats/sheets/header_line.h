#pragma once

#include "formats/sheets/row_shape.h"

namespace ostrovsky::internal {

/// The titles of the columns, with their units, from a line of the text above the rows. Empty if no
/// line fits. `first_row` shows where the columns stand.
Fields find_titles(const std::vector<std::string> &preamble, const std::string &first_row,
                   const RowShape &shape, const Vocabulary &vocabulary);

/// How many of the titles are known.
std::size_t count_known(const Fields &titles, const Vocabulary &vocabulary);

/// The titles in a line, however many.
Fields titles_in(const std::string &line, char delimiter);

} // namespace ostrovsky::internal
