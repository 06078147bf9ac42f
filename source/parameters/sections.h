#pragma once

#include "formats/curve.h"
#include "ocean/stratification.h"
#include "parameters/case.h"
#include "parameters/parameters.h"

namespace ostrovsky::internal {

/// What a section's reader works with. The sections before it have been read into `result`.
struct Reading {
  Parameters &parameters;
  const Registry &registry;
  Case &result;
  std::optional<Cast> cast{}; ///< Of an ocean run with one cast.

  /// Tables are converted to SI units for an ocean run; otherwise the units are the user's.
  bool in_si_units() const {
    return parameters.is_set("Ocean/Cast file") || parameters.is_set("Ocean/Section file");
  }
  /// For a table of x and a quantity that has this unit in SI.
  CurveUnits units_along_x(const std::string &unit) const {
    return in_si_units() ? CurveUnits{"m", unit} : CurveUnits{};
  }
};

/// Interpolates a table, and makes its rows landmarks of the problem.
SpaceFunction over_domain(Curve curve, Reading &reading);
TimeFunction over_run(Curve curve, Reading &reading);

/// Of a snapshot that is to be interpolated.
void warn_if_sparse(const Curve &curve, Remarks &remarks);

/// A subsection of the parameter file. Each has a file of its own, and a line in case.cc.
struct Section {
  Declarations declarations;
  void (*read)(Reading &);
};

Section domain_section();
Section transverse_section();
Section time_section();
Section equation_section();
Section ocean_section();
Section boundary_section();
Section initial_section();
Section stabilization_section();
Section solver_section();
Section output_section();

/// After subsection Ocean, because a registered source may look at the coefficients.
void read_source(Reading &reading);

template <typename Value>
std::vector<std::string> names_in(const std::map<std::string, Value> &registered) {
  std::vector<std::string> names;
  names.reserve(registered.size());
  for (const auto &entry : registered)
    names.push_back(entry.first);
  return names;
}

} // namespace ostrovsky::internal
