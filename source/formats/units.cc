#include "formats/units.h"

#include "base/text.h"

#include <array>

namespace ostrovsky::internal {
namespace {

struct Unit {
  Quantity quantity;
  const char *names;
  double factor;
};

constexpr std::array<Unit, 15> units{{
    {Quantity::length, " km kilometer kilometers kilometre kilometres ", 1e3},
    {Quantity::length, " cm ", 1e-2},
    {Quantity::length, " mm ", 1e-3},
    {Quantity::length, " ft foot feet ", 0.3048},
    {Quantity::length, " nm nmi ", 1852},
    {Quantity::length, " fathom fathoms ", 1.8288},
    {Quantity::time, " ms ", 1e-3},
    {Quantity::time, " min minute minutes ", 60},
    {Quantity::time, " h hr hrs hour hours ", 3600},
    {Quantity::time, " d day days ", 86400},
    {Quantity::pressure, " bar ", 10},
    {Quantity::pressure, " pa ", 1e-4},
    {Quantity::pressure, " kpa ", 0.1},
    {Quantity::pressure, " mpa ", 100},
    {Quantity::pressure, " psi ", 0.689476},
}};

} // namespace

double unit_factor(const std::string &unit, Quantity quantity) {
  // Such as "hours since 2024-01-01" or "salt water, ft".
  for (const std::string &word : split_list(unit, " ,"))
    for (const Unit &known : units)
      if (known.quantity == quantity && !word.empty() && contains(known.names, " " + word + " "))
        return known.factor;
  return 1;
}

} // namespace ostrovsky::internal
