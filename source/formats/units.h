#pragma once

#include <string>

namespace ostrovsky::internal {

enum class Quantity { length, time, pressure };

/// What converts a unit from a table's header to metres, seconds or decibars; 1 if it is unknown.
double unit_factor(const std::string &unit, Quantity quantity);

} // namespace ostrovsky::internal
