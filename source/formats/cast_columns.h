#pragma once

#include "formats/table.h"

#include <map>

namespace ostrovsky::internal {

enum class CastRole {
  depth,
  z,
  pressure,
  density,
  sigma,
  temperature,
  potential_temperature,
  salinity,
};

/// The columns that the stratification is taken from: one vertical coordinate, and either one of
/// density and sigma, or a temperature with or without salinity.
using CastColumns = std::map<CastRole, std::size_t>;

/// From the user's list if there is one, else from the header, else from the numbers. Throws an
/// InputError that says what to set where that leaves doubt.
CastColumns choose_cast_columns(const Table &table, const std::string &list);

std::string name_of(CastRole role);

} // namespace ostrovsky::internal
