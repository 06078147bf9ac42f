#pragma once

/// The thresholds of a mesh that follows the waves. They were chosen on the problems in
/// benchmarks/.
namespace ostrovsky::internal::mesh_rules {

/// If each cell is at its limit, together they lack the tolerance. A new mesh aims this far below
/// it, so that it lasts.
constexpr double headroom = 4;
/// A step that passes the limit by more than this is taken again on a finer mesh.
constexpr double excess_to_reject = 4;
constexpr int most_retries = 12;
/// A mesh has room for the waves to move this many steps. It costs about twenty to make.
constexpr double steps_ahead = 60;
/// A mesh that is still good is replaced only by one that costs less than this part of it.
constexpr double worthwhile = 0.7;
/// In two dimensions a new mesh costs fewer steps, as all lines share its assembly.
constexpr double worthwhile_in_a_plane = 0.9;
/// Equal cells share their matrices, and need no new mesh as the waves move. So each costs this
/// part.
constexpr double cost_of_equal_cells = 0.45;
/// A finer equal mesh has at least this many times the cells.
constexpr double least_growth = 1.2;
/// Waves that have just outgrown the finest cells get this part of the size that they need now.
constexpr double steepening = 0.8;
/// A soliton travels at about this part of the speed of its crest's characteristic.
constexpr double soliton_speed = 0.4;

/// The stabilisation may take short waves of this many times the tolerance,
constexpr double short_waves = 20;
/// and so much energy that solitons fall behind by this many times the tolerance.
constexpr double drift = 2;
/// The parts of that budget whose loss makes the mesh stricter, and one step be taken again.
constexpr double loss_to_tighten = 0.15;
constexpr double loss_to_reject = 0.2;
/// If it takes more, the cells' limit is divided by this, up to a total.
constexpr double tightening = 3;
constexpr double most_tightening = 1e3;

/// The most by which a cell that takes boundary data is stricter than others.
constexpr double most_inflow_strictness = 100;
/// A step follows no wave that advection turns by more than this.
constexpr double radians_in_a_step = 12;
/// Such a wave may be this many times the tolerance in one cell.
constexpr double ripples = 3;

/// Waves at the far end of a sponge may be this wrong.
constexpr double sponge_tolerance = 1e-3;
/// Rough data make waves of every length. The mesh then settles for up to this.
constexpr double rough_tolerance = 1e-3;
/// From an initial jump, this many steps grow slowly, each by this part of the time that a front
/// takes for its width.
constexpr int careful_steps = 64;
constexpr double careful_growth = 0.06;
/// A viscous cell that spans this part of the range of u stays one.
constexpr double part_of_a_shock = 0.03;
/// Beside a shock, whose width is the larger error.
constexpr double shock_tolerance = 1e-4;

} // namespace ostrovsky::internal::mesh_rules
