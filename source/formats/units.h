#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ostrovsky::internal {

/// A column's title, such as "Depth [m]", "Depth (m)", "depth/m" or "depth in m", taken apart.
struct Title {
  explicit Title(const std::string &text);
  std::string name; ///< Folded, and with spaces for underscores.
  std::string unit; ///< As it was written.
};

/// The words of a title's name, also of "WaterTemp", "temp03" and "Depth..ft.".
std::vector<std::string> words_of_name(const std::string &title);

/// What converts `unit` to `target`, which is written as UDUNITS writes it. Words around the unit,
/// as in "salt water, ft" or "hours since 2024-01-01", are passed over. Empty if it is unknown or
/// of another kind.
std::optional<double> unit_factor(const std::string &unit, const std::string &target);

/// Whether what stands where a unit would is none, as in "u(x)" and "time (UTC)".
bool names_no_unit(const std::string &unit);

/// The factor for a column, whose unit may also end its name. It is 1 if no unit is given. Throws
/// an InputError for a unit that is unknown or of another kind.
double factor_of_column(const std::string &file, const std::string &title, const std::string &unit,
                        const std::string &target);

/// Whether the miles of a column may be statute or nautical ones.
bool has_plain_miles(const std::string &title);

} // namespace ostrovsky::internal
