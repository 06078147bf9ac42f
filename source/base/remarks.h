#pragma once

#include <string>
#include <vector>

namespace ostrovsky::internal {

/// What the user should be told about their input.
struct Remarks {
  std::vector<std::string> notes;    ///< How it was understood and repaired.
  std::vector<std::string> warnings; ///< Why the answer may not be the one they expect.
};

} // namespace ostrovsky::internal
