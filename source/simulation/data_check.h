#pragma once

#include "model/forcing.h"
#include "simulation/initial_state.h"

namespace ostrovsky::internal {

/// What the mesh and a fixed step miss of the data. A run cannot see this in its own solution.
struct DataCheck {
  DataCheck(const Problem &problem, const Settings &settings, const Forcing &forcing,
            const InitialState &initial, const std::vector<double> &nodes);

  /// The function of x that does the most harm, and the relative error to expect of it.
  std::string parameter;
  double error = 0, place = 0;
  double cells_needed = 0; ///< For all of them.

  /// The same for the forcing in time.
  std::string forcing_parameter;
  double forcing_error = 0, forcing_time = 0;

  /// The largest jump of the initial condition, as a part of its range.
  double jump = 0, jump_place = 0;

private:
  using Harm = std::function<double(const Survey::Misfit &)>;

  void check(const std::string &name, const Survey &survey, const Harm &harm, int rule_size,
             const std::vector<double> &nodes);
  void find_jump(const Survey &initial_condition, const Domain &domain);
  void check_steps(const TimeSettings &time, const Forcing &forcing);
};

} // namespace ostrovsky::internal
