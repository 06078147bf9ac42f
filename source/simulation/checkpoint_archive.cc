#include "simulation/checkpoint_archive.h"

#include "base/require.h"
#include "space/transfer.h"

#include <algorithm>
#include <numeric>

namespace ostrovsky::internal {
namespace {

class Saver : public Archive {
public:
  Saver(Checkpoint &checkpoint, const DiscreteProblem &space)
      : arrays(checkpoint.arrays), space(space) {}

  void number(const std::string &name, double &value) override { arrays[name] = {value}; }
  void newer_number(const std::string &name, double &value) override { number(name, value); }
  void newer_numbers(const std::string &name, std::vector<double> &values,
                     std::size_t /*size*/) override {
    if (!values.empty())
      arrays[name] = values;
  }
  void field(const std::string &name, Field &value) override {
    arrays[name] = value.empty() ? std::vector<double>() : space.gather(value);
  }
  void pieces(const std::string &name, std::vector<double> &mine) override {
    arrays[name] = space.communicator().all_gather(mine);
  }

protected:
  std::map<std::string, std::vector<double>> &arrays;
  const DiscreteProblem &space;
};

class Mover : public Saver {
public:
  Mover(Checkpoint &checkpoint, const DiscreteProblem &from, const DiscreteProblem &to)
      : Saver(checkpoint, from), target(to),
        transfer(from.grid(), to.grid(),
                 int(from.gathered_size() / from.grid().cells()) / from.modes().count,
                 from.modes().count) {}

  void field(const std::string &name, Field &value) override {
    arrays[name] = value.empty() ? std::vector<double>() : transfer(space.gather(value));
  }
  void pieces(const std::string &name, std::vector<double> &memory) override {
    const DiscreteProblem::Memories fields = space.gather_memory(memory);
    arrays[name] = space.communicator().all_gather(
        target.scatter_memory({transfer(fields[0]), transfer(fields[1])}));
  }

private:
  const DiscreteProblem &target;
  const Transfer transfer;
};

class Restorer : public Archive {
public:
  Restorer(const Checkpoint &checkpoint, const DiscreteProblem &space)
      : arrays(checkpoint.arrays), space(space) {}

  void number(const std::string &name, double &value) override { value = find(name, 1)[0]; }
  void newer_number(const std::string &name, double &value) override {
    if (arrays.count(name) > 0)
      number(name, value);
  }
  void newer_numbers(const std::string &name, std::vector<double> &values,
                     std::size_t size) override {
    if (arrays.count(name) > 0)
      values = find(name, size);
  }
  void field(const std::string &name, Field &value) override {
    const auto stored = arrays.find(name);
    if (!value.empty() || stored == arrays.end() || !stored->second.empty())
      value = space.scatter(find(name, space.gathered_size()));
  }
  void pieces(const std::string &name, std::vector<double> &mine) override {
    const std::vector<double> sizes = space.communicator().all_gather({double(mine.size())});
    const auto size_of_first = [&](int ranks) {
      return static_cast<long>(std::accumulate(sizes.begin(), sizes.begin() + ranks, 0.0));
    };
    const std::vector<double> &all = find(name, size_of_first(space.communicator().size()));
    std::copy_n(all.begin() + size_of_first(space.communicator().rank()), mine.size(),
                mine.begin());
  }

private:
  const std::vector<double> &find(const std::string &name, std::size_t size) const {
    const auto stored = arrays.find(name);
    require(stored != arrays.end() && stored->second.size() == size,
            "The checkpoint belongs to another problem or method: '{}' does not fit.", name);
    return stored->second;
  }

  const std::map<std::string, std::vector<double>> &arrays;
  const DiscreteProblem &space;
};

} // namespace

std::unique_ptr<Archive> saving_to(Checkpoint &checkpoint, const DiscreteProblem &space) {
  return std::make_unique<Saver>(checkpoint, space);
}

void save_grid(const Grid &grid, Checkpoint &checkpoint) {
  checkpoint.arrays["mesh/nodes"] = grid.nodes;
  checkpoint.arrays["mesh/sizes"] = grid.sizes;
  checkpoint.arrays["mesh/viscosities"] = grid.viscosities;
}

Grid saved_grid(const Checkpoint &checkpoint, const Domain &domain) {
  const auto array = [&](const char *name) {
    return checkpoint.arrays.count(name) > 0 ? checkpoint.arrays.at(name) : std::vector<double>();
  };
  Grid grid{array("mesh/nodes"), array("mesh/sizes"), array("mesh/viscosities")};
  require(grid.nodes.size() == grid.sizes.size() + 1 && grid.nodes[0] == domain.left &&
              grid.nodes.back() == domain.right &&
              (grid.viscosities.empty() || grid.viscosities.size() == grid.sizes.size()),
          "The checkpoint belongs to another problem or method: its mesh does not fit.");
  return grid;
}

std::unique_ptr<Archive> moving_to(Checkpoint &checkpoint, const DiscreteProblem &from,
                                   const DiscreteProblem &to) {
  return std::make_unique<Mover>(checkpoint, from, to);
}

std::unique_ptr<Archive> restoring_from(const Checkpoint &checkpoint,
                                        const DiscreteProblem &space) {
  return std::make_unique<Restorer>(checkpoint, space);
}

} // namespace ostrovsky::internal
