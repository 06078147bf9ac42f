#pragma once

#include <cstddef>
#include <vector>

namespace ostrovsky::internal {

/// Aligned for the widest vector register. Large arrays ask for huge pages: every iteration runs
/// through all of them, and would else wait for the translation of addresses.
void *allocate_for_kernels(std::size_t bytes);
void free_for_kernels(void *memory);

template <typename Number>
struct KernelAllocator {
  using value_type = Number;

  KernelAllocator() = default;
  template <typename Other>
  explicit KernelAllocator(const KernelAllocator<Other> & /*other*/) {}

  Number *allocate(std::size_t count) {
    return static_cast<Number *>(allocate_for_kernels(count * sizeof(Number)));
  }
  void deallocate(Number *memory, std::size_t /*count*/) { free_for_kernels(memory); }
  bool operator==(const KernelAllocator & /*other*/) const { return true; }
  bool operator!=(const KernelAllocator & /*other*/) const { return false; }
};

/// Numbers that the kernels work on. The discretisation chooses their order.
using Field = std::vector<double, KernelAllocator<double>>;

} // namespace ostrovsky::internal
