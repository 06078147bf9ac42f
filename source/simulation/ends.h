#pragma once

#include "base/archive.h"
#include "simulation/initial_state.h"

#include <array>

namespace ostrovsky::internal {

/// The two ends of a bounded domain. It opens them where a first-order equation takes no value, and
/// sees when a wave meets one that sends it back.
class Ends {
public:
  Ends(const Problem &problem, const Scales &scales, const InitialState &initial);

  /// For each new state, and the step that led to it. `revise` takes the warnings, again whenever
  /// their figures have grown.
  void follow(DiscreteProblem &space, const Field &u, const Diagnostics &measured, double time,
              double step, const Warn &revise);
  /// Opens the ends of a new mesh as they were on the last.
  void tell_new(DiscreteProblem &space) const;

  void transfer(Archive &archive);

private:
  struct End {
    const char *name;
    double x, inwards;
    TimeFunction value;
    double sponge;
    bool open = false;
    bool told_space = false; ///< Whether the discretisation has it open.
    double initial_height = -1, height = 0, first_time = 0, ignored = 0;
    double squares = 0, squared_slopes = 0; ///< At the sponge's edge, summed over time.
  };

  void open_or_close(int side, DiscreteProblem &space, double inside, const Diagnostics &measured,
                     double time);
  void watch_value(End &end, double inside, double time, const Warn &revise) const;
  double height_near(const End &end, const DiscreteProblem &space, const Field &u) const;
  double shed_wavenumber(const End &end) const;
  double gap_to_backward_wave(const End &end) const;
  double width_needed(const End &end) const;
  void measure_trains(End &end, const DiscreteProblem &space, const Field &u, double step) const;
  void watch_sponge(End &end, const DiscreteProblem &space, const Field &u,
                    const Warn &revise) const;
  void watch_wall(End &end, double height, double time, const Warn &revise) const;

  const Problem &problem;
  const Scales &scales;
  const double wave_width;
  double amplitude = 0; ///< The largest range of u so far.
  std::array<End, 2> ends;
};

} // namespace ostrovsky::internal
