#pragma once

#include "base/archive.h"
#include "simulation/adaptation/mesh_designer.h"
#include "time/integrator.h"

namespace ostrovsky::internal {

/// Decides when a mesh that follows the waves is made anew, and how fine.
class MeshControl {
public:
  /// All must outlive it.
  MeshControl(const Problem &problem, const Settings &settings, const Forcing &forcing,
              const Scales &scales, const Communicator &communicator);

  std::unique_ptr<DiscreteProblem> first_space();
  /// For that mesh.
  const SpaceFunction &initial_condition() const { return designer.initial_condition; }

  /// Where the run stands at the start of a step.
  struct Situation {
    const DiscreteProblem &space;
    const Field &u;
    const Diagnostics &measured;
    WaveScales waves;
    double step;      ///< About the length of the next steps.
    double last_step; ///< Or less, if the next will be shorter.
    double time_left;
    double duration; ///< For which an error stays in the domain.
  };

  /// Before a step: a new mesh, if one is due.
  std::optional<Grid> review(const Situation &now);
  /// The fronts of an initial jump overshoot in a first step that their small norm would allow.
  double longest_step(const Situation &now, long steps) const;
  /// For a step that has led to `trial`: a finer mesh, if it must be taken again.
  std::optional<Grid> judge(const Situation &now, const Field &trial, const StepReport &step);
  /// After a step.
  void count(const StepReport &step, const Situation &now);

  /// What the mesh has settled for, if that is more than the tolerance; else zero.
  double least_tolerance() const { return settled; }
  /// Where the cells reached their limit, and whether that was Domain/Most cells.
  double roughest_place() const { return settled_at; }
  bool is_capped() const { return capped; }
  bool has_shocks() const { return designer.finest.has_shocks(); }
  /// The largest L² error that the width of shocks has caused.
  double smear() const { return largest_smear; }
  double mean_cells(long steps, int now) const {
    return steps > 0 ? cell_steps / double(steps) : now;
  }
  long meshes() const { return n_meshes; }

  void transfer(Archive &archive);

private:
  MeshDesigner::Aim aim(const Situation &now) const;
  std::optional<Grid> design(const Situation &now, const Field *trial, bool is_needed);
  /// What the stabilisation may take while an error stays in the domain.
  double energy_budget(const Situation &now) const;
  bool tighten();
  void learn(std::vector<Wish> &wishes, const Situation &now, bool is_needed);
  void follow_waves(const Situation &now, const std::vector<double> &coefficients);
  void settle(const Situation &now, const std::vector<double> &coefficients);
  void widen(std::vector<Wish> &wishes, const Situation &now,
             const std::vector<double> &coefficients) const;
  void hold_shocks(Grid &grid) const;

  const Problem &problem;
  const Settings &settings;
  const Scales &scales;
  MeshDesigner designer;
  std::vector<double> allowed; ///< By cell; only to save allocating it.

  double data_floor = 0;
  bool is_rough = false, capped = false, is_due = true;
  double floor = 0; ///< No cell of this size or less is halved.
  double shock_width = 0, viscosity = 0, largest_smear = 0;
  double settled = 0, settled_at = 0;
  double strictness = 1, debt = 0; ///< The energy lost beyond the budget.
  double reach = 0;                ///< A margin for waves that are faster than expected.
  double room = 0;                 ///< The time in which the fastest waves may cross the margin.
  double steps_on_mesh = 0, steps_unreviewed = 0, cell_steps = 0;
  long n_meshes = 1;
  int retries = 0; ///< Of the present step.
};

} // namespace ostrovsky::internal
