#pragma once

#include "base/remarks.h"
#include "ocean/transect.h"

namespace ostrovsky::internal {

/// The vertical mode at some places of a transect, which is far cheaper than one at every
/// quadrature point.
class ModeTable {
public:
  struct Entry : ModeCoefficients {
    Streamline surface, bed;
    double least_amplitude, greatest_amplitude; ///< Beyond them the currents are doubtful.
  };

  /// Throws an InputError, with the place, where there is no mode.
  ModeTable(const Transect &transect, const Domain &domain, Remarks &remarks);

  bool is_flat() const { return entries.size() == 1; }

  /// A property of the modes as a function of x.
  Coefficient along(const std::function<double(const Entry &)> &property) const;

  /// The places of the entries, if they are listed by x.
  std::vector<double> places() const { return by_depth ? std::vector<double>() : keys; }

private:
  const Coefficient depth;
  const bool by_depth; ///< Where only the depth changes, the keys are depths.
  std::vector<double> keys;
  std::vector<Entry> entries;
};

} // namespace ostrovsky::internal
