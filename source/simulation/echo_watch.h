#pragma once

#include "model/sponge_echo.h"
#include "simulation/on_mesh.h"
#include "simulation/running_filter.h"

#include <array>

namespace ostrovsky::internal {

/// Records u at the edge of each sponge, mode by mode, and works out the long waves that come back.
class EchoWatch {
public:
  EchoWatch(const Problem &problem, const Sponge &sponge);

  /// After each step. `wave` is the norm that errors count against.
  void observe(const OnMesh &mesh, double wave);
  /// Of the left (0) or right (1) sponge.
  std::optional<std::string> warning(int side, double wave) const;

  void transfer(Archive &archive);

private:
  struct Record {
    int mode;
    SpongeEcho echo;
    RunningFilter returned;
  };

  /// As [mode][side].
  std::vector<double> long_waves(const DiscreteProblem &space, const Field &u) const;

  std::vector<double> points; ///< Three at each edge.
  std::array<std::vector<Record>, 2> records;
  double followed_until = 0;
};

} // namespace ostrovsky::internal
