#pragma once

/// Applies the merges of a trace solve in place. On the way up, the left run's ports take the
/// output of the joined run, and the right run's keep the node between them. On the way down both
/// get their traces.

#include "kernels/simd.h"

namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET {

/// Where a merge's second and third matrix start; see merge_entries.
constexpr int ports_from_node = 2 * 3 * 3;
constexpr int node_from_ports = ports_from_node + 2 * 4 * 3;

/// The real and imaginary parts of a run's four ports, `lanes` doubles apart.
template <typename Value>
struct Ports {
  double *start;
  Value &operator[](int i) const { return *reinterpret_cast<Value *>(start + i * lanes); }
};

template <typename Value, typename Entry>
void merge_up_with(const MergeList &list, double *ports) {
  for (const Merge *merge = list.merges; merge != list.merges + list.count; ++merge) {
    OSTROVSKY_ASSERT(merge->left != merge->right, "A merge joins two different runs.");
    const auto *matrices = reinterpret_cast<const Entry *>(list.matrices + merge->matrices);
    for (int shift = 0; shift < list.shifts; ++shift, matrices += 2 * merge_entries) {
      const Ports<Value> left{ports + merge->left + shift * 8 * lanes};
      const Ports<Value> right{ports + merge->right + shift * 8 * lanes};
      const Ports<Value> slope_source = list.slope_from_left ? left : right;
      const Ports<Value> slope_sink = list.slope_from_left ? right : left;
      const Ports<Value> integral_source = list.integral_from_left ? left : right;
      const Ports<Value> integral_sink = list.integral_from_left ? right : left;
      const Value residual[6] = {left[2] + right[0], left[3] + right[1], slope_source[4],
                                 slope_source[5],    integral_source[6], integral_source[7]};
      Value outer[8] = {left[0],       left[1],       right[2],         right[3],
                        slope_sink[4], slope_sink[5], integral_sink[6], integral_sink[7]};
      Value node[6];
      multiply<3, 3, 3, Entry, Value>(matrices, residual, nullptr, node);
      multiply<4, 3>(matrices + ports_from_node, node, outer, outer);
      UNROLL for (int i = 0; i < 8; ++i) {
        left[i] = outer[i];
      }
      UNROLL for (int i = 0; i < 6; ++i) {
        right[i] = node[i];
      }
    }
  }
}

template <typename Value, typename Entry>
void merge_down_with(const MergeList &list, double *ports) {
  for (const Merge *merge = list.merges + list.count; merge != list.merges;) {
    --merge;
    const auto *matrices = reinterpret_cast<const Entry *>(list.matrices + merge->matrices);
    for (int shift = 0; shift < list.shifts; ++shift, matrices += 2 * merge_entries) {
      const Ports<Value> left{ports + merge->left + shift * 8 * lanes};
      const Ports<Value> right{ports + merge->right + shift * 8 * lanes};
      const Value outer[8] = {left[0], left[1], left[2], left[3],
                              left[4], left[5], left[6], left[7]};
      Value node[6] = {right[0], right[1], right[2], right[3], right[4], right[5]};
      multiply<3, 4>(matrices + node_from_ports, outer, node, node);
      UNROLL for (int part = 0; part < 2; ++part) {
        left[2 + part] = right[part] = node[part];
        right[2 + part] = outer[2 + part];
        (list.slope_from_left ? left : right)[4 + part] = outer[4 + part];
        (list.slope_from_left ? right : left)[4 + part] = node[2 + part];
        (list.integral_from_left ? left : right)[6 + part] = outer[6 + part];
        (list.integral_from_left ? right : left)[6 + part] = node[4 + part];
      }
    }
  }
}

inline void merge_up(const MergeList &list, double *ports) {
  if (list.width == MergeWidth::one_lane)
    merge_up_with<double, double>(list, ports);
  else if (list.width == MergeWidth::shared_matrices)
    merge_up_with<Vec, double>(list, ports);
  else
    merge_up_with<Vec, Vec>(list, ports);
}

inline void merge_down(const MergeList &list, double *ports) {
  if (list.width == MergeWidth::one_lane)
    merge_down_with<double, double>(list, ports);
  else if (list.width == MergeWidth::shared_matrices)
    merge_down_with<Vec, double>(list, ports);
  else
    merge_down_with<Vec, Vec>(list, ports);
}

} // namespace ostrovsky::internal::kernels::OSTROVSKY_KERNEL_SET
