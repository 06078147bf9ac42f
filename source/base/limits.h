#pragma once

#include <cstddef>

/// Bounds on input, far above real use. doc/files.md lists them.
namespace ostrovsky::internal::limits {

constexpr int degree = 15;
constexpr int stages = 6;
constexpr int cells = 10'000'000;
constexpr int fewest_automatic_cells = 8;
constexpr int lines = 4096;
constexpr int snapshots = 1'000'000;
constexpr int probe_rows = 100'000'000;
constexpr int points = 200'000'000;
constexpr std::size_t list_items = 1'000;
constexpr int levels = 10'000;
constexpr int vertical_mode = 20;
constexpr std::size_t sweep_rows = 100'000;
constexpr std::size_t file_lines = 20'000'000;
constexpr std::size_t cast_values = 50'000'000;
constexpr std::size_t cast_columns = 2'000;
constexpr double steps = 1e9;
constexpr std::size_t file_bytes = std::size_t{256} << 20;
constexpr std::size_t expression_length = 10'000;
constexpr std::size_t subsection_depth = 16;
constexpr int include_depth = 16;
constexpr int included_files = 1'000;

} // namespace ostrovsky::internal::limits

namespace ostrovsky::internal {

/// Shape functions on a cell.
constexpr int max_shapes = limits::degree + 1;

} // namespace ostrovsky::internal
