#pragma once

#include "formats/parameter_file.h"
#include "parameters/declaration.h"

namespace ostrovsky::internal {

/// A table with a case in each row, under columns headed Section/Name.
struct SweepTable {
  struct Row {
    std::vector<std::string> cells;
    std::vector<Assignment> assignments; ///< An empty cell leaves the parameter as it is.
  };

  /// Paths in it are relative to `directory`. Throws an InputError for a bad header, but leaves the
  /// values to whoever reads the case.
  SweepTable(const TextFile &file, const std::filesystem::path &directory,
             const Declarations &declarations);

  std::vector<std::string> titles;
  std::vector<Row> rows;
};

} // namespace ostrovsky::internal
