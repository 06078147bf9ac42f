#pragma once

#include "base/remarks.h"

#include <optional>

namespace ostrovsky::internal {

/// The samples of one passage through the water.
struct Cast {
  struct Sample {
    double level;                         ///< Metres or decibars, positive downwards.
    double density = 0;                   ///< Potential density; or else
    double temperature = 0, salinity = 0; ///< °C on ITS-90, and practical salinity.
  };

  std::string name;
  std::vector<Sample> samples;
  bool levels_are_pressures = false;
  bool has_density = false;
  bool temperature_is_potential = false;
  std::optional<double> latitude;
};

/// A stable column from the surface down, with a density that is free of compression and linear
/// between the levels.
struct Stratification {
  /// Repairs the cast and says how. Throws an InputError if it is not stratified.
  Stratification(const Cast &cast, Remarks &remarks);

  double bottom() const { return depths.back(); }
  double density_at(double depth) const;

  /// Between the surface and a depth.
  double mean_density(double depth) const;

  /// The mean of N² between two depths, in water of a reference density.
  double buoyancy_between(double above, double below, double reference) const;

  /// Goes on below the bottom as another column does, as far as that reaches.
  void extend_like(const Stratification &deeper);

  /// Leaves out the levels that a straight line would hit, to 1e-4 of the range of the density.
  void thin();

  /// Linear at each depth: `part` of the way from this one to the other.
  Stratification blended_with(const Stratification &other, double part) const;

  std::vector<double> depths, densities;
  std::vector<double> unsorted; ///< The densities as measured, with their inversions.
};

} // namespace ostrovsky::internal
