#pragma once

#include "base/remarks.h"
#include "casts/interpreter.h"
#include "formats/input.h"
#include "formats/track.h"
#include "ocean/vertical_mode.h"

namespace ostrovsky::internal {

/// What `ostrovsky coefficients` is asked.
struct ColumnRequest {
  Input cast;
  CastOptions options{};
  std::optional<double> depth{};
  double mode = 1;
  std::optional<Place> place{}; ///< In a grid.
  std::optional<Input> salinity_file{}, current_file{};
  Current current{};

  /// From the name of a table, or an expression in depth.
  void set_current(const std::string &text);
};

struct ColumnReport {
  double gamma() const { return coriolis * coriolis * mode.rotation; }
  double rossby_radius() const { return mode.still_speed / std::abs(coriolis); }
  std::string as_json() const;
  std::string as_text() const;

  RawCast cast;
  double depth;
  int mode_number;
  VerticalMode mode;
  ModeProfile profile;
  double coriolis;
  Remarks remarks;
};

/// Throws an InputError if there is no such column or mode.
ColumnReport study_column(const ColumnRequest &request);

} // namespace ostrovsky::internal
