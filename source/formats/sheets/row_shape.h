#pragma once

#include "formats/sheets/cells.h"

namespace ostrovsky::internal {

/// How the rows of a delimited file look, as against the text around them.
class RowShape {
public:
  /// Throws an InputError if the file has no rows of numbers.
  explicit RowShape(const TextFile &file);

  bool fits(const std::vector<std::string_view> &fields) const;

  char delimiter = ',';
  std::size_t width = 0;     ///< The commonest count of fields.
  std::vector<bool> numeric; ///< Whether each of those mostly holds a number.
};

/// Whether the line is a comment, and not a row that starts with an empty field or an error.
bool is_comment_among_rows(const std::string &line, char delimiter);

} // namespace ostrovsky::internal
