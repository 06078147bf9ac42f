#pragma once

#include "simulation/adaptation/data_wishes.h"
#include "simulation/adaptation/finest_cell.h"
#include "simulation/discrete_problem.h"
#include "space/roughness.h"

namespace ostrovsky::internal {

/// Turns what the cells lack into a mesh. It has no memory: MeshControl says how accurate to be.
class MeshDesigner {
public:
  /// All must outlive it.
  MeshDesigner(const Problem &problem, const Settings &settings, const Forcing &forcing,
               const Scales &scales, const Communicator &communicator);

  /// What all cells together may lack.
  struct Aim {
    double tolerance;  ///< Relative.
    double wave, norm; ///< Of the wave, and of u.
    double drift = 0;  ///< See WaveScales.
    double travel = 0; ///< How far advection carries a wave in a step.
  };
  /// For one cell in a mesh of so many.
  double allowance(const Aim &aim, double left, double size, int cells) const;

  /// Of a gathered field, with headroom.
  std::vector<Wish> wishes(const Grid &grid, const std::vector<double> &coefficients,
                           const Aim &aim) const;
  /// With the data's wishes. It raises `floor` until the cells are few enough.
  Grid halved(std::vector<Wish> wishes, double &floor);
  /// Empty where equal cells could not share their matrices.
  std::optional<int> equal_cells_for(const std::vector<Wish> &wishes, double floor) const;

  struct First {
    std::unique_ptr<DiscreteProblem> space;
    double floor; ///< What the initial condition allows the finest cell to be.
    bool is_rough;
  };
  /// A mesh that resolves the initial condition.
  First first();

  const DataWishes data;
  const FinestCell finest;
  const Roughness roughness;
  /// The problem's; but where it jumps into a shock, it has the shock's width from the start.
  SpaceFunction initial_condition;
  bool has_met_the_cap = false;

private:
  Aim resolve(std::unique_ptr<DiscreteProblem> &space, double tolerance, double floor);
  bool ends_at_a_singularity(const DiscreteProblem &space, const Aim &aim) const;

  const Problem &problem;
  const Settings &settings;
  const Scales &scales;
  const Communicator communicator;
  Refiner refiner;
};

} // namespace ostrovsky::internal
