#pragma once

#include "formats/table.h"

namespace ostrovsky::internal {

/// What the lines above a cast's rows say.
struct CastHeader {
  /// Takes the names of a Sea-Bird .cnv file's columns into the table's header.
  explicit CastHeader(Table &table);

  std::optional<double> latitude;
  std::optional<double> bad_flag;
};

} // namespace ostrovsky::internal
