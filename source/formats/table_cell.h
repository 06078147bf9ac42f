#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ostrovsky::internal {

/// A number as people write it: with a decimal point or comma, grouped digits, or `1d-3`.
struct WrittenNumber {
  double value;
  char decimal_mark; ///< Zero if it has none.
  bool ambiguous;    ///< As in 1,025: the mark might group digits instead.
};

/// `text` is plain and trimmed.
std::optional<WrittenNumber> parse_number(const std::string &text);

/// A number, a date or a time of day.
bool is_value(const std::string &text);

/// Empty, NaN, NA and the like.
bool is_missing(const std::string &text);

using Fields = std::vector<std::string>;

/// The trimmed and unquoted fields of a line, without empty ones at its end or a comment after #.
/// A space as the delimiter stands for any run of blanks.
Fields split_line(const std::string &line, char delimiter);
/// The same, but blanks do not part a unit from its name, or a time from its date.
Fields split_fields(const std::string &line, char delimiter);

} // namespace ostrovsky::internal
