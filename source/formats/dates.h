#pragma once

#include <optional>
#include <string>

namespace ostrovsky::internal {

/// How to read a date of three numbers, none of which shows what it is.
enum class DateOrder { day_first, month_first, year_first };

/// Seconds since 1970 of a date, with or without a time and a zone. It may be written as in
/// ISO 8601, or as 31/01/24, 31.1.2024, 31-Jan-2024 or Jan 31 2024, and the time with AM or PM.
std::optional<double> parse_date(const std::string &text, DateOrder order);

/// In any order.
bool is_date(const std::string &text);

/// The seconds since midnight of a time such as 06:30 or 6:30:15.5 PM.
std::optional<double> parse_time_of_day(const std::string &text);

/// Empty if there is no such day.
std::optional<double> seconds_since_1970(int year, int month, int day);

/// As 2024-01-31 12:00:00.
std::string format_date(double seconds);

} // namespace ostrovsky::internal
