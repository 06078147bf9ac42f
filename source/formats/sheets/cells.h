#pragma once

#include "formats/sheets/sheet.h"
#include "formats/table_cell.h"

namespace ostrovsky::internal {

/// Splits rows into fields, fast enough for millions of them.
class RowSplitter {
public:
  /// A space as the delimiter stands for any run of blanks.
  explicit RowSplitter(char delimiter) : delimiter(delimiter) {}

  /// Trimmed and unquoted. They last until the next call, and no longer than `line`.
  std::vector<std::string_view> &split(const std::string &line);

  const char delimiter;

private:
  std::vector<std::string_view> views;
  Fields copies;
};

/// NaN unless the field is a finite number.
double number_in(std::string_view field);

/// A short row is filled up with missing values.
void append_row(Sheet &sheet, const std::vector<std::string_view> &fields);

/// Whether the line starts with a mark of a comment.
bool is_commented(std::string_view line);
/// Without such marks.
std::string uncommented(const std::string &line);

} // namespace ostrovsky::internal
