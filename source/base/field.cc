#include "base/field.h"

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace ostrovsky::internal {

void *allocate_for_kernels(std::size_t bytes) {
  constexpr std::size_t vector_register = 64;
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const bool large = bytes >= huge_page;
  void *memory = nullptr;
  if (posix_memalign(&memory, large ? huge_page : vector_register, bytes) != 0)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_for_kernels(void *memory) {
  std::free(memory);
}

} // namespace ostrovsky::internal
