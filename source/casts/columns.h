#pragma once

#include "casts/names.h"

namespace ostrovsky::internal {

/// A column that may serve in some role.
struct Candidate : Meaning {
  std::size_t column;
  bool is_named = false; ///< By the user.
};

/// The columns of a sheet by their roles: from the user's list, from the header, or from the
/// numbers.
class Columns {
public:
  /// `list` is "depth, skip, density", or "pressure=CTDPRS, temperature=7", or empty. A unit in it
  /// replaces the sheet's.
  Columns(Sheet &sheet, const std::string &list);

  /// The best first.
  std::vector<Candidate> of(std::initializer_list<Role> roles) const;

private:
  void add_from_header(const Sheet &sheet);
  void add_from_list(Sheet &sheet, const std::vector<std::string> &items);
  void add_from_numbers(const Sheet &sheet);

  std::vector<Candidate> all;
};

/// "column 2 'Temp'"
std::string describe_column(const Sheet &sheet, std::size_t column);

/// Throws an InputError with the reason, the columns with a value of each, and how to name them.
[[noreturn]] void refuse_columns(const Sheet &sheet, const std::string &reason);

} // namespace ostrovsky::internal
