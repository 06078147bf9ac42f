#include "formats/time_axis.h"

#include "base/require.h"
#include "base/statistics.h"
#include "base/text.h"
#include "formats/curve.h"
#include "formats/dates.h"
#include "formats/table_cell.h"
#include "formats/units.h"

#include <array>

namespace ostrovsky::internal {

namespace {

using Times = std::vector<double>;

constexpr double day = 86400;

std::string title_of(const Table &table, std::size_t column) {
  return table.header.empty() ? "" : fold(table.header[column].title);
}

template <typename Test>
std::optional<std::size_t> column_where(const Table &table, const Test &test) {
  for (std::size_t column = 0; column < table.width(); ++column)
    if (test(table.text(0, column)) || test(table.text(table.size() - 1, column)))
      return column;
  return std::nullopt;
}

/// The dates of a column in one order, as far as they can be read in it.
Times dates_in(const Table &table, std::size_t column, DateOrder order) {
  Times times;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::string text = table.text(row, column);
    const std::optional<double> seconds = parse_date(text, order);
    if (!seconds && !is_missing(text))
      break;
    times.push_back(seconds.value_or(NAN));
  }
  return times;
}

/// The wrong order makes a month of every day, so the right one gives the shortest record.
Times read_dates(const Table &table, std::size_t column, Remarks &remarks) {
  const std::string title = title_of(table, column);
  const std::string first = fold(table.text(0, column));
  std::vector<DateOrder> orders{DateOrder::day_first, DateOrder::month_first,
                                DateOrder::year_first};
  if (contains(first, "am") || contains(first, "pm"))
    std::swap(orders[0], orders[1]);
  if (const std::size_t dd = title.find("dd"), mm = title.find("mm");
      dd != std::string::npos && mm != std::string::npos)
    orders = {title.find("yy") < mm ? DateOrder::year_first
              : dd < mm             ? DateOrder::day_first
                                    : DateOrder::month_first};
  Times best;
  std::optional<double> other_start;
  for (const DateOrder order : orders) {
    Times times = dates_in(table, column, order);
    const bool rivals = times.size() == table.size() && best.size() == table.size();
    const bool better =
        times.size() > best.size() || (rivals && Extent(times).span() < Extent(best).span());
    if (better)
      std::swap(times, best);
    if (rivals && (better || order != DateOrder::year_first) &&
        !std::equal(times.begin(), times.end(), best.begin(),
                    [](double a, double b) { return !(std::abs(a - b) > 0); }))
      other_start = Extent(times).least;
  }
  if (best.size() < table.size())
    fail("{}: {} is not a date like those above it, or such as 2024-01-31T12:00:00.",
         table.place(best.size()), quote(table.text(best.size(), column)));
  if (other_start)
    remarks.warnings.push_back(fmt::format(
        "{}: Day and month are ambiguous. Took the record to run from {} to {}. To settle it, "
        "write dd/mm/yyyy or mm/dd/yyyy in the column's header.",
        table.file_name, format_date(Extent(best).least), format_date(Extent(best).most)));
  return best;
}

Times read_clock(const Table &table, std::size_t column) {
  Times times;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::string text = table.text(row, column);
    const std::optional<double> seconds = parse_time_of_day(text);
    if (!seconds && !is_missing(text))
      fail("{}: {} is not a time such as 12:30:00.", table.place(row), quote(text));
    times.push_back(seconds.value_or(NAN));
  }
  return times;
}

/// Where a clock or a count of days starts again.
void unwrap(Times &times, double period) {
  double added = 0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] + added < times[i - 1] - period / 2)
      added += period;
    times[i] += added;
  }
}

/// Loggers put their zone into the header: "Date Time, GMT+02:00".
double zone_in(const std::string &title) {
  for (const char *name : {"gmt+", "gmt-", "utc+", "utc-", "gmt -", "gmt +"})
    if (const std::size_t at = title.find(name); at != std::string::npos) {
      const std::string rest = title.substr(title.find_first_of("+-", at));
      return -parse_time_of_day("0:00" + rest.substr(0, rest.find_first_not_of("+-:0123456789")))
                  .value_or(0);
    }
  return 0;
}

std::optional<TimeAxis> from_text(const Table &table, Remarks &remarks) {
  const auto date = column_where(table, is_date);
  const auto clock = column_where(table, parse_time_of_day);
  if (!date)
    return std::nullopt;
  TimeAxis axis{read_dates(table, *date, remarks), {*date}, 0.0};
  if (clock && !contains(table.text(0, *date) + table.text(table.size() - 1, *date), ":")) {
    const Times hours = read_clock(table, *clock);
    std::transform(hours.begin(), hours.end(), axis.times.begin(), axis.times.begin(),
                   std::plus<>());
    axis.columns.push_back(*clock);
  }
  const double zone = zone_in(title_of(table, axis.columns.back()));
  for (double &time : axis.times)
    time -= zone;
  return axis;
}

/// Year, month, day, hour and perhaps minute and second, as MATLAB's datevec has them.
std::optional<TimeAxis> from_calendar_columns(const Table &table) {
  std::optional<std::size_t> year = table.find({"year", "yyyy", "yr", "yy"});
  if (table.header.empty() && table.width() >= 5 && std::abs(table.number(0, 0) - 2000) < 100)
    year = 0;
  if (!year || *year + 4 >= table.width() ||
      !(table.header.empty() ||
        is_one_of(table.header[*year + 1].name, {"month", "mm", "mo", "mon"})))
    return std::nullopt;
  std::size_t count = 4;
  while (count < 6 && *year + count + 1 < table.width() &&
         (table.header.empty() ||
          is_one_of(table.header[*year + count].name,
                    {"minute", "min", "mm", "mi", "mn", "second", "sec", "ss", "s"})))
    ++count;
  TimeAxis axis{{}, {}, 0.0};
  for (std::size_t i = 0; i < count; ++i)
    axis.columns.push_back(*year + i);
  for (std::size_t row = 0; row < table.size(); ++row) {
    std::array<double, 6> part{};
    for (std::size_t i = 0; i < count; ++i)
      part[i] = table.number(row, *year + i);
    const auto whole = [&](int i) { return std::abs(part[i]) < 1e4 ? int(part[i]) : 0; };
    const auto midnight = seconds_since_1970(whole(0), whole(1), whole(2));
    require(midnight && std::abs(part[3]) + std::abs(part[4]) + std::abs(part[5]) < 1e5,
            "{}: This is no year, month, day and time.", table.place(row));
    axis.times.push_back(*midnight + 3600 * part[3] + 60 * part[4] + part[5]);
  }
  return axis;
}

const std::initializer_list<std::string_view> day_count_names{
    "doy",        "yearday",     "year day", "yday", "day of year", "decimal day", "jday",
    "julian day", "julian days", "timej",    "jd",   "day",         "days"};

std::size_t find_time_column(const Table &table, std::optional<std::size_t> value_column) {
  if (const auto column = table.find({"t", "time", "date", "datetime", "date time", "timestamp",
                                      "seconds", "hours", "minutes", "datenum", "dnum", "mtime"}))
    return *column;
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    const std::string &name = table.header[column].name;
    if (column != value_column && (is_one_of(name, day_count_names) || starts_with(name, "time") ||
                                   contains(name, " time") || contains(name, "datenum")))
      return column;
  }
  require(table.width() == 2 || (table.header.empty() && value_column),
          "{}: Cannot tell which of the {} columns holds the time. Head it 'time'.",
          table.file_name, table.width());
  return value_column == 0U ? 1 : 0;
}

/// The ways in which programs count time, each known by the numbers that it gives from 1950 to
/// 2100.
struct Epoch {
  const char *name, *hint;
  double at_1970, seconds;
};
constexpr std::array<Epoch, 5> epochs{{{"a MATLAB datenum", "num", 719529, day},
                                       {"a Julian date", "julian", 2440587.5, day},
                                       {"an Excel date", "excel", 25569, day},
                                       {"seconds since 1970", "unix", 0, 1},
                                       {"milliseconds since 1970", "unix", 0, 1e-3}}};

bool apply_epoch(TimeAxis &axis, const Table &table, bool in_seconds, Remarks &remarks) {
  const std::string title = title_of(table, axis.columns[0]);
  const Extent extent(axis.times);
  for (const Epoch &epoch : epochs) {
    const auto year_of = [&](double value) {
      return 1970 + (value - epoch.at_1970) * epoch.seconds / (365.25 * day);
    };
    const bool hinted = contains(title, epoch.hint) || contains(title, "date");
    const bool fits = year_of(extent.least) > (epoch.at_1970 < 1e5 ? 1980 : 1950) &&
                      year_of(extent.most) < 2100 && extent.span() > 0;
    const std::string unit = Title(title).unit;
    const bool other_unit =
        contains(title, "since") || unit_factor(unit, "s").value_or(epoch.seconds) != epoch.seconds;
    if (!fits || other_unit || !(hinted || in_seconds || title.empty()))
      continue;
    // Such a number of days resolves about ten microseconds.
    for (double &time : axis.times)
      time = std::round((time - epoch.at_1970) * epoch.seconds * 1e3) / 1e3;
    remarks.notes.push_back(fmt::format("{}: Took the time as {}.", table.file_name, epoch.name));
    return true;
  }
  return false;
}

/// 202401311200, with or without seconds.
bool apply_compact_dates(TimeAxis &axis, const Table &table) {
  Times times;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const std::string text = table.text(row, axis.columns[0]);
    if ((text.size() != 12 && text.size() != 14) ||
        !(starts_with(text, "19") || starts_with(text, "20")))
      return false;
    const auto date =
        parse_date(text.substr(0, 4) + "-" + text.substr(4, 2) + "-" + text.substr(6, 2) + " " +
                       text.substr(8, 2) + ":" + text.substr(10, 2) +
                       (text.size() == 14 ? ":" + text.substr(12) : ""),
                   DateOrder::year_first);
    if (!date)
      return false;
    times.push_back(*date);
  }
  axis.times = times;
  return true;
}

TimeAxis from_numbers(const Table &table, std::size_t column, bool in_seconds, Remarks &remarks) {
  TimeAxis axis{read_column(table, column), {column}, std::nullopt};
  if (apply_compact_dates(axis, table) || apply_epoch(axis, table, in_seconds, remarks))
    axis.first_instant = 0;
  if (axis.first_instant || !in_seconds || table.header.empty())
    return axis;
  const Table::Column &title = table.header[column];
  const bool counts_days =
      is_one_of(title.name, day_count_names) || is_one_of(fold(title.unit), day_count_names);
  const std::size_t since = title.name.find(" since");
  if (const auto named = counts_days                 ? day
                         : names_no_unit(title.unit) ? unit_factor(title.name.substr(0, since), "s")
                                                     : std::nullopt)
    for (double &time : axis.times)
      time *= *named;
  else
    convert_column(axis.times, table, column, "s", remarks);
  if (counts_days && Extent(axis.times).most > 360 * day && Extent(axis.times).most < 367 * day &&
      axis.times.front() > axis.times.back() && axis.times[1] > axis.times[0])
    unwrap(axis.times, Extent(axis.times).most >= 366 * day ? 366 * day : 365 * day);
  const double start = Extent(axis.times).least;
  if (start > 0 && (counts_days || contains(fold(title.title), "since"))) {
    for (double &time : axis.times)
      time -= start;
    remarks.notes.push_back(
        fmt::format("{}: t counts seconds from the earliest row.", table.file_name));
  }
  return axis;
}

} // namespace

TimeAxis read_time_axis(const Table &table, std::optional<std::size_t> value_column,
                        bool in_seconds, Remarks &remarks) {
  std::optional<TimeAxis> axis = from_text(table, remarks);
  if (const auto clock = column_where(table, parse_time_of_day); clock && !axis) {
    axis = TimeAxis{read_clock(table, *clock), {*clock}, std::nullopt};
    unwrap(axis->times, day);
    const double start = Extent(axis->times).least;
    for (double &time : axis->times)
      time -= start;
  }
  if (!axis)
    axis = from_calendar_columns(table);
  if (!axis)
    axis = from_numbers(table, find_time_column(table, value_column), in_seconds, remarks);
  if (axis->first_instant) {
    const double start = Extent(axis->times).least;
    for (double &time : axis->times)
      time -= start;
    axis->first_instant = start;
    remarks.notes.push_back(
        fmt::format("{}: t counts seconds from {}.", table.file_name, format_date(start)));
  }
  return *axis;
}

} // namespace ostrovsky::internal
