#pragma once

#include <map>
#include <memory>
#include <tuple>

namespace ostrovsky::internal {

/// What makes a cell's coefficients and matrices what they are.
struct CellKind {
  double size, viscosity;
  bool has_place; ///< False where the coefficients are constant.
  double left;

  bool operator<(const CellKind &other) const {
    return std::tie(left, size, viscosity, has_place) <
           std::tie(other.left, other.size, other.viscosity, other.has_place);
  }
};

/// Keeps what was computed for cells from one mesh to the next.
template <typename Value>
class CellCache {
public:
  using Shared = std::shared_ptr<Value>;

  /// Null until the caller fills it.
  Shared &operator[](const CellKind &kind) {
    Entry &entry = entries[kind];
    entry.generation = generation;
    return entry.value;
  }

  /// Before each mesh. Waves come back, so the cells of earlier meshes stay while there is room.
  void begin_mesh(int cells) {
    constexpr std::size_t room = 4000;
    if (entries.size() > room + 2 * std::size_t(cells))
      for (auto entry = entries.begin(); entry != entries.end();)
        entry = entry->second.generation == generation ? std::next(entry) : entries.erase(entry);
    ++generation;
  }

private:
  struct Entry {
    Shared value;
    long generation = 0;
  };
  std::map<CellKind, Entry> entries;
  long generation = 0;
};

} // namespace ostrovsky::internal
