#pragma once

#include "base/remarks.h"
#include "formats/table.h"
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Two columns of a table, in order of increasing x.
struct Curve {
  std::vector<double> x, y;
  std::string file_name;
  std::size_t missing = 0;             ///< Rows that were left out for want of a value.
  std::string first_date;              ///< If x was given as dates: the one that became zero.
  std::optional<double> first_instant; ///< The same in seconds since 1970.
};

/// The names that a header may give to x, to time and to u.
extern const std::vector<std::string> position_names, time_names, wave_names;

/// Turns into NaN the numbers, such as −999, that loggers write for a missing value, where they
/// are far from all the others.
void blank_out_flags(std::vector<double> &values);

/// The columns of x and y: by their names, or by their order where there are only two.
std::pair<std::size_t, std::size_t> choose_columns(const Table &table,
                                                   const std::vector<std::string> &x_names,
                                                   const std::vector<std::string> &y_names);

/// With `to_si`, lengths and times are converted from the units in the header.
Curve read_curve(const Table &table, std::pair<std::size_t, std::size_t> columns, bool to_si);

/// Interpolates. Throws an InputError if the curve does not cover the domain; on a periodic one it
/// may leave out the last point.
SpaceFunction over_domain(Curve curve, const Domain &domain, Remarks &remarks);

/// Interpolates a record. Throws an InputError if it is too short, and warns of long gaps.
TimeFunction over_run(Curve curve, double end_time, Remarks &remarks);

} // namespace ostrovsky::internal
