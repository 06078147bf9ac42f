#pragma once

#include <cstddef>
#include <vector>

namespace ostrovsky::internal {

/// Aligned for the widest vector register. Large arrays ask for huge pages: every sweep runs
/// through all of them, and would else wait for the translation of addresses.
void *allocate_for_sweeps(std::size_t bytes);
void free_for_sweeps(void *memory);

template <typename Number>
struct SweepAllocator {
  using value_type = Number;

  SweepAllocator() = default;
  template <typename Other>
  explicit SweepAllocator(const SweepAllocator<Other> & /*other*/) {}

  Number *allocate(std::size_t count) {
    return static_cast<Number *>(allocate_for_sweeps(count * sizeof(Number)));
  }
  void deallocate(Number *memory, std::size_t /*count*/) { free_for_sweeps(memory); }
  bool operator==(const SweepAllocator & /*other*/) const { return true; }
  bool operator!=(const SweepAllocator & /*other*/) const { return false; }
};

/// Numbers that the kernels work on. The discretisation chooses their order.
using Field = std::vector<double, SweepAllocator<double>>;

} // namespace ostrovsky::internal
