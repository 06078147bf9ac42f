#pragma once

#include "formats/text_file.h"

#include <functional>
#include <optional>

namespace ostrovsky::internal {

/// Delimited text as people save it. Every table that the program takes is read through this.
class Table {
public:
  /// A header such as "Depth [m]" has the name "depth" and the unit "m".
  struct Column {
    explicit Column(const std::string &title);
    std::string title, name, unit;
  };

  /// Mostly numbers or dates. Finds the delimiter, the first row, and the header if there is one.
  static Table of_numbers(const TextFile &file);
  /// Any text, under the first line that has a field for which `is_title` holds.
  static Table of_text(const TextFile &file,
                       const std::function<bool(const std::string &)> &is_title);

  /// Columns of equal length that a program holds in memory, under their titles.
  static Table of_columns(const std::string &name,
                          const std::vector<std::pair<std::string, std::vector<double>>> &columns);

  std::size_t size() const { return rows.size(); }
  std::size_t width() const { return n_columns; }
  /// The first column with one of these names.
  std::optional<std::size_t> find(const std::vector<std::string> &names) const;

  /// Empty beyond the end of a short row.
  std::string text(std::size_t row, std::size_t column) const;
  /// NaN where the value is missing. Throws an InputError if it is no number, or ambiguous.
  double number(std::size_t row, std::size_t column) const;
  /// "file:line"
  std::string place(std::size_t row) const;

  std::string file_name;
  std::vector<std::string> preamble; ///< The lines above the first row.
  std::vector<Column> header;        ///< Empty, or one for each column.
  char delimiter = ',';

private:
  struct Row {
    std::size_t line;
    std::vector<std::string> fields;
  };

  void find_header();
  void note_decimal_marks();

  std::vector<Row> rows;
  std::size_t n_columns = 0;
  bool has_decimal_points = false, has_decimal_commas = false;
};

} // namespace ostrovsky::internal
