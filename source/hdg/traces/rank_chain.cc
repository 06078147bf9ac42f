#include "hdg/traces/rank_chain.h"

namespace ostrovsky::internal {

RankChain::RankChain(TraceSolverType type, const Space &space,
                     const std::vector<Orientation> &orientations, int shifts)
    : shifts(shifts) {
  const int rank = space.communicator.rank();
  const auto node = [](int index) {
    return Mesh::NodeDofs{3 * index, 3 * index + 1, 3 * index + 2};
  };
  const std::vector nodes{
      node(rank),
      node(space.domain.periodic() ? (rank + 1) % space.communicator.size() : rank + 1)};
  for (const bool integral_from_left : {false, true}) {
    std::vector<int> members;
    for (int i = 0; i < int(orientations.size()) * shifts; ++i)
      if (orientations[i / shifts].integral_from_left == integral_from_left)
        members.push_back(i);
    if (members.empty())
      continue;
    const int count = static_cast<int>(members.size());
    // GMRES would need as many iterations as the modes have different scales.
    auto chain = std::make_unique<TrilinosChain>(
        orientations.size() > 1 ? TraceSolverType::direct : type,
        TraceProblem{space, orientations[members[0] / shifts], count}, nodes);
    systems.push_back({std::move(members), std::move(chain), std::vector<PortValues>(count),
                       std::vector<PortValues>(count)});
  }
}

void RankChain::factorize(const std::vector<const std::vector<PortMatrix> *> &pieces) {
  for (System &system : systems) {
    PortMatrices links;
    for (const int member : system.members)
      links.push_back({(*pieces[member / shifts])[member % shifts]});
    system.chain->factorize(links);
  }
}

void RankChain::solve(std::vector<PortValues> &ends, const PortValues *boundary) {
  for (System &system : systems) {
    for (std::size_t i = 0; i < system.members.size(); ++i) {
      system.ends[i] = ends[system.members[i]];
      system.boundary[i] = boundary[system.members[i]];
    }
    system.chain->solve(system.ends, system.boundary.data());
    for (std::size_t i = 0; i < system.members.size(); ++i)
      ends[system.members[i]] = system.ends[i];
  }
}

} // namespace ostrovsky::internal
