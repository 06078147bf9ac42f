#include "space/refiner.h"

#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_iterator.h>

#include <algorithm>

namespace ostrovsky::internal {

namespace {

using Cell = dealii::Triangulation<1>::cell_iterator;

/// How much larger a cell may be for each unit of distance from a wish.
constexpr double grading = 1;

class Wishes {
public:
  explicit Wishes(std::vector<Wish> given) : all(std::move(given)) {
    std::sort(all.begin(), all.end(), [](auto &a, auto &b) { return a.left < b.left; });
    for (const Wish &wish : all)
      reach.push_back(std::max(wish.right, reach.empty() ? wish.right : reach.back()));
  }

  /// If this holds for a cell it holds for its parent.
  bool want_split(double left, double size) const {
    const double far = size / grading;
    for (auto i =
             std::size_t(std::lower_bound(reach.begin(), reach.end(), left - far) - reach.begin());
         i < all.size() && all[i].left < left + size + far; ++i)
      if (all[i].size + grading * std::max({all[i].left - left - size, left - all[i].right, 0.0}) <
          size)
        return true;
    return false;
  }

private:
  std::vector<Wish> all;
  std::vector<double> reach; ///< The farthest right end so far.
};

/// Flags the cells below `cell` that are not as wished, and lists the active ones.
struct Visit {
  void operator()(const Cell &cell, double left, double size, bool parent_is_wanted) {
    const bool split = parent_is_wanted && size > least_size && wishes.want_split(left, size);
    if (cell->has_children()) {
      (*this)(cell->child(0), left, size / 2, split);
      (*this)(cell->child(1), left + size / 2, size / 2, split);
      return;
    }
    grid.nodes.push_back(left);
    grid.sizes.push_back(size);
    if (split)
      cell->set_refine_flag();
    else if (!parent_is_wanted)
      cell->set_coarsen_flag();
    refines = refines || split;
    coarsens = coarsens || !parent_is_wanted;
  }

  const Wishes &wishes;
  double least_size;
  Grid grid{};
  bool refines = false, coarsens = false;
};

} // namespace

struct Refiner::Tree {
  dealii::Triangulation<1> triangulation;
};

Refiner::Refiner(std::vector<double> nodes, bool periodic)
    : roots(std::move(nodes)), periodic(periodic), tree(std::make_unique<Tree>()) {
  std::vector<dealii::CellData<1>> cells(roots.size() - 1);
  for (unsigned int i = 0; i < cells.size(); ++i) {
    cells[i].vertices[0] = i;
    cells[i].vertices[1] = i + 1;
  }
  tree->triangulation.create_triangulation({roots.begin(), roots.end()}, cells,
                                           dealii::SubCellData());
}

Refiner::~Refiner() = default;

std::optional<Grid> Refiner::grant(std::vector<Wish> wishes, double least_size, int most_cells) {
  const double length = roots.back() - roots.front();
  for (std::size_t i = 0, count = wishes.size(); periodic && i < count; ++i) {
    const Wish wish = wishes[i];
    if (wish.left < roots.front() + length / 4)
      wishes.push_back({wish.left + length, wish.right + length, wish.size});
    if (wish.right > roots.back() - length / 4)
      wishes.push_back({wish.left - length, wish.right - length, wish.size});
  }
  const Wishes sorted(std::move(wishes));
  while (true) {
    Visit visit{sorted, least_size};
    for (const Cell &root : tree->triangulation.cell_iterators_on_level(0))
      visit(root, roots[root->index()], roots[root->index() + 1] - roots[root->index()], true);
    const bool too_many = !visit.coarsens && visit.grid.cells() > most_cells;
    if (!visit.refines && !visit.coarsens) {
      visit.grid.nodes.push_back(roots.back());
      return too_many ? std::nullopt : std::optional(std::move(visit.grid));
    }
    tree->triangulation.execute_coarsening_and_refinement();
    if (too_many)
      return std::nullopt;
  }
}

} // namespace ostrovsky::internal
