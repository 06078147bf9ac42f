#pragma once

#include "base/remarks.h"
#include "formats/table.h"
#include <optional>
#include <ostrovsky/problem.h>

namespace ostrovsky::internal {

/// Two columns of a table, in order of increasing x.
struct Curve {
  std::vector<double> x, y;
  std::string file_name;
  std::size_t missing = 0; ///< Rows that were left out for want of a value.
  std::optional<double>
      first_instant; ///< If x was given as dates: its zero, in seconds since 1970.
};

/// The names that a header may give to x and to u.
extern const std::vector<std::string> position_names, wave_names;

/// Turns into NaN the numbers, such as −999, that loggers write for a missing value, where they
/// are far from all the others.
void blank_out_flags(std::vector<double> &values);

/// The columns of x and y: by their names, or by their order where there are only two.
std::pair<std::size_t, std::size_t> choose_columns(const Table &table,
                                                   const std::vector<std::string> &x_names,
                                                   const std::vector<std::string> &y_names);

/// NaN where a value is missing.
std::vector<double> read_column(const Table &table, std::size_t column);
/// From the unit in the header to `target`, unless that is empty.
void convert_column(std::vector<double> &values, const Table &table, std::size_t column,
                    const std::string &target, Remarks &remarks);

/// What the columns are converted to, as UDUNITS writes it. Empty ones leave the numbers as they
/// are.
struct CurveUnits {
  std::string x, y;
};

Curve read_curve(const Table &table, std::pair<std::size_t, std::size_t> columns,
                 const CurveUnits &units, Remarks &remarks);
/// With an x for each row that the caller has worked out.
Curve read_curve(const Table &table, const std::vector<double> &all_x,
                 std::pair<std::size_t, std::size_t> columns, const std::string &unit,
                 Remarks &remarks);

/// Interpolates. Throws an InputError if the curve does not cover the domain; on a periodic one it
/// may leave out the last point.
SpaceFunction over_domain(Curve curve, const Domain &domain, Remarks &remarks);

/// Interpolates a record. Throws an InputError if it is too short, and warns of long gaps.
TimeFunction over_run(Curve curve, double end_time, Remarks &remarks);

} // namespace ostrovsky::internal
