#include "base/assert.h"

#include <cstdio>
#include <cstdlib>

namespace ostrovsky::internal {

void assertion_failed(const char *file, int line, const char *why) {
  std::fprintf(stderr, "%s:%d: A fault in ostrovsky. This should hold: %s\n", file, line, why);
  std::abort();
}

} // namespace ostrovsky::internal
