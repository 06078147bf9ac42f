#pragma once

#include "casts/cleaning.h"
#include "formats/sheets/sheet.h"

namespace ostrovsky::internal {

/// What the user has said about a cast.
struct CastOptions {
  std::string columns, station, time;
  std::optional<double> latitude, salinity, top;
};

/// Throws an InputError for a number that is out of range.
void check_options(const CastOptions &options);

/// Decides what the columns of a sheet mean, picks one station, and cleans it. The remarks say what
/// it took and what it left out. Throws an InputError that says which option would settle a doubt.
RawCast interpret_cast(Sheet sheet, const CastOptions &options, Remarks &remarks);

} // namespace ostrovsky::internal
