#pragma once

/// OSTROVSKY_ASSERT states what a function assumes of its callers. It is checked if the
/// build has OSTROVSKY_ASSERTIONS, and costs nothing otherwise.
///
/// It stands in for deal.II's Assert, whose header the kernels cannot include: its inline functions
/// would be compiled with wide instructions, and might then be called on a processor without them.
#ifdef OSTROVSKY_ASSERTIONS
#define OSTROVSKY_ASSERT(condition, why)                                                           \
  ((condition) ? void() : ostrovsky::internal::assertion_failed(__FILE__, __LINE__, why))
#else
#define OSTROVSKY_ASSERT(condition, why) static_cast<void>(sizeof(condition))
#endif

namespace ostrovsky::internal {

[[noreturn]] void assertion_failed(const char *file, int line, const char *why);

} // namespace ostrovsky::internal
