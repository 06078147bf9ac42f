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

/// Seconds since 1970 of an ISO 8601 date, with or without a time and a zone.
std::optional<double> parse_date(const std::string &text);

/// Empty, NaN, NA and the like.
bool is_missing(const std::string &text);

using Fields = std::vector<std::string>;

/// The trimmed and unquoted fields of a line, without empty ones at its end or a comment after #.
/// A space as the delimiter stands for any run of blanks.
std::vector<std::string> split_fields(const std::string &line, char delimiter);

} // namespace ostrovsky::internal
