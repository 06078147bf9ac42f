#include "base/interruption.h"
#include "hdg/traces/merge.h"
#include "hdg/traces/trace_solver.h"

#include <map>

namespace ostrovsky::internal {
namespace {

/// Block cyclic reduction of a row of items, which are batches or single lanes. Neighbours merge
/// pairwise until the first item stands for all. Equal items need only log₂(n) distinct matrices.
class MergeTree {
public:
  /// An item's port matrices, as [lane][shift]; one lane where all are equal.
  using Item = std::vector<PortMatrix>;

  MergeTree(const TraceProblem &problem, std::vector<std::size_t> item_starts)
      : orientation(problem.orientation), shifts(problem.shifts), starts(std::move(item_starts)) {}

  /// Returns the merged item.
  Item factorize(const std::function<Item(int)> &item, bool all_equal, kernels::MergeWidth width) {
    merges.clear();
    matrices.clear();
    std::map<int, Subtree> by_length;
    Subtree whole =
        build(item, 0, static_cast<int>(starts.size()), all_equal ? &by_length : nullptr);
    list = {merges.data(),
            merges.size(),
            matrices.data(),
            width,
            shifts,
            orientation.slope_from_left,
            orientation.integral_from_left};
    return std::move(whole.item);
  }

  kernels::MergeList list{};

private:
  struct Subtree {
    Item item;
    std::size_t matrices = 0;
  };

  /// Depth first, so that a merge finds its two halves in the cache.
  Subtree build(const std::function<Item(int)> &item, int first, int length,
                std::map<int, Subtree> *by_length) {
    if (length == 1)
      return {item(first), 0};
    const int half = length / 2;
    const Subtree left = build(item, first, half, by_length);
    const Subtree right = build(item, first + half, length - half, by_length);
    if (by_length != nullptr && by_length->count(length) == 0)
      by_length->emplace(length, join(left.item, right.item));
    Subtree merged = by_length != nullptr ? by_length->at(length) : join(left.item, right.item);
    merges.push_back({starts[first], starts[first + half], merged.matrices});
    return merged;
  }

  Subtree join(const Item &left, const Item &right) {
    Interruption::allow();
    const std::size_t lanes = left.size() / shifts;
    const std::size_t per_shift = 2 * lanes * kernels::merge_entries;
    Subtree merged{Item(left.size()), matrices.size()};
    matrices.resize(matrices.size() + shifts * per_shift);
    for (std::size_t i = 0; i < left.size(); ++i) {
      const MergedPair pair = merge(left[i], right[i], orientation);
      merged.item[i] = pair.ports;
      double *target = &matrices[merged.matrices + (i % shifts) * per_shift + i / shifts];
      for (const std::complex<double> &entry : pair.entries) {
        target[0] = entry.real();
        target[lanes] = entry.imag();
        target += 2 * lanes;
      }
    }
    return merged;
  }

  Orientation orientation;
  int shifts;
  std::vector<std::size_t> starts;
  std::vector<kernels::Merge> merges;
  Field matrices;
};

/// Merges the full batches in vector registers, then the lanes and the left-over cells one by one.
/// What remains is the rank's whole piece with the ports at its two ends.
class MergingSolver : public PieceSolver {
public:
  explicit MergingSolver(const TraceProblem &problem)
      : space(problem.space), layout(space.layout), shifts(problem.shifts),
        lane_runs(layout.full_batches > 0 ? layout.lanes : 0), batch_tree(problem, batch_starts()),
        run_tree(problem, run_starts()), ends(shifts) {}

  void factorize(const PortMatrices &cells) override {
    const bool shared = cells[0].size() == 1;
    const auto append_cell = [&](MergeTree::Item &item, int cell) {
      for (int shift = 0; shift < shifts; ++shift)
        item.push_back(cells[shift][shared ? 0 : cell]);
    };
    const auto batch_item = [&](int batch) {
      MergeTree::Item item;
      for (int lane = 0; lane < (shared ? 1 : layout.lanes); ++lane)
        append_cell(item, layout.cell_at(batch, lane));
      return item;
    };
    using Width = kernels::MergeWidth;
    MergeTree::Item lanes;
    if (lane_runs > 0)
      lanes = batch_tree.factorize(batch_item, shared,
                                   shared ? Width::shared_matrices : Width::matrix_per_lane);

    const auto run_item = [&](int run) {
      MergeTree::Item item;
      if (run < lane_runs)
        item.assign(lanes.begin() + (shared ? 0 : run * shifts),
                    lanes.begin() + (shared ? shifts : (run + 1) * shifts));
      else
        append_cell(item, layout.cell_at(layout.full_batches, run - lane_runs));
      return item;
    };
    whole = run_tree.factorize(run_item, shared && layout.left_over == 0, Width::one_lane);
    closures.clear();
    if (space.communicator.size() == 1 && space.domain.periodic())
      std::transform(whole.begin(), whole.end(), std::back_inserter(closures), close_periodically);
  }

  void solve(double *ports, const PortValues *boundary) override {
    OSTROVSKY_ASSERT(space.communicator.size() == 1, "The piece is the whole domain.");
    reduce(ports, ends.data());
    solve_ends(boundary);
    expand(ports, ends.data());
  }

  const std::vector<PortMatrix> &piece() const override { return whole; }

  void reduce(double *ports, PortValues *output) const override {
    space.kernel.merge_up(batch_tree.list, ports);
    space.kernel.merge_up(run_tree.list, ports);
    for (int shift = 0; shift < shifts; ++shift)
      output[shift] = read_ports(layout, ports, 0, shift, shifts);
  }

  void expand(double *ports, const PortValues *traces) const override {
    for (int shift = 0; shift < shifts; ++shift)
      write_ports(layout, ports, 0, shift, shifts, traces[shift]);
    space.kernel.merge_down(run_tree.list, ports);
    space.kernel.merge_down(batch_tree.list, ports);
  }

private:
  std::size_t start_of(int cell) const { return layout.start(cell, 2 * port::count * shifts); }

  std::vector<std::size_t> batch_starts() const {
    std::vector<std::size_t> starts(layout.full_batches);
    for (int batch = 0; batch < layout.full_batches; ++batch)
      starts[batch] = start_of(layout.cell_at(batch, 0));
    return starts;
  }

  std::vector<std::size_t> run_starts() const {
    std::vector<std::size_t> starts(lane_runs + layout.left_over);
    for (int run = 0; run < lane_runs + layout.left_over; ++run)
      starts[run] =
          start_of(run < lane_runs ? layout.cell_at(0, run)
                                   : layout.cell_at(layout.full_batches, run - lane_runs));
    return starts;
  }

  void solve_ends(const PortValues *boundary) {
    if (!space.domain.periodic()) {
      std::copy_n(boundary, shifts, ends.begin());
    } else {
      for (int shift = 0; shift < shifts; ++shift) {
        PortValues traces{};
        for (int in = 0; in < port::count; ++in)
          for (int out = 0; out < port::count; ++out)
            traces[in] += closures[shift][in][out] * ends[shift][out];
        ends[shift] = traces;
      }
    }
  }

  const Space &space;
  const Layout &layout;
  const int shifts;
  const int lane_runs;
  MergeTree batch_tree, run_tree;
  std::vector<PortValues> ends;
  std::vector<std::array<PortValues, port::count>> closures;
  MergeTree::Item whole;
};

} // namespace

std::unique_ptr<PieceSolver> make_merging_solver(const TraceProblem &problem) {
  return std::make_unique<MergingSolver>(problem);
}

} // namespace ostrovsky::internal
