#pragma once

#include "base/remarks.h"
#include "ocean/vertical_mode.h"

#include <string>

namespace ostrovsky::internal {

/// Warnings about a column with a current. Each is given once, for the first place that earns it.
class ShearWatch {
public:
  explicit ShearWatch(Remarks &remarks) : remarks(remarks) {}

  /// `place` ends a sentence, as " at x = 5 m" does.
  void look_at(const Stratification &column, const Current &current, const VerticalMode &mode,
               const std::string &place);

private:
  Remarks &remarks;
  bool is_unstable = false, is_nearly_critical = false, is_swept_back = false, is_too_fast = false;
};

} // namespace ostrovsky::internal
