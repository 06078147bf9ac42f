#pragma once

#include "formats/text_file.h"

#include <functional>
#include <optional>

namespace ostrovsky::internal {

/// What a file of profiles holds, whatever its format: named columns, and facts about the stations.
/// It says nothing of what they mean.
struct Sheet {
  struct Column {
    /// Empty if the row holds a number or nothing.
    std::string label(std::size_t row) const;
    /// The label or the number, for people to read.
    std::string text(std::size_t row) const;
    void append(double value, std::string_view label = {});

    std::string title, unit;
    std::vector<std::string> other_titles; ///< A short code, a standard name, a description.
    std::vector<double> values;            ///< NaN where there is no number.
    /// What is no number, with the rows from which it holds.
    std::vector<std::pair<std::size_t, std::string>> labels;
  };

  /// Rows under one header. An archive's file may repeat the header for each station.
  struct Block {
    std::size_t first_row;
    std::vector<std::string> facts; ///< Lines of the header, mostly as "name: value".
  };

  std::size_t size() const { return columns.empty() ? 0 : columns[0].values.size(); }
  /// Takes the unit from the title.
  void add_column(const std::string &title);

  std::string name;
  std::vector<Column> columns;
  std::vector<Block> blocks;
  std::vector<std::size_t> unreadable_lines; ///< Among the rows; from 1.
};

/// What a reader may ask to tell a header from the text around it.
struct Vocabulary {
  std::function<bool(const std::string &title)> is_level, is_known;
};

/// Of the bytes of a file in any of the formats.
Sheet read_sheet(const std::string &name, std::string bytes, const Vocabulary &vocabulary);
Sheet read_sheet(const TextFile &file, const Vocabulary &vocabulary);

} // namespace ostrovsky::internal
