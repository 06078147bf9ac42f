#include "simulation/adaptation/mesh_control.h"

#include "base/numbers.h"
#include "base/statistics.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "simulation/accuracy.h"
#include "simulation/adaptation/mesh_rules.h"

namespace ostrovsky::internal {

namespace {

using namespace mesh_rules;

/// A figure that matrices depend on is renewed only when it is off by more than this.
constexpr double slack = 1.3;

void renew(double &value, double wanted) {
  if (wanted > slack * value || value > slack * wanted)
    value = wanted;
}

bool is_uniform(const Grid &grid) {
  return Extent(grid.sizes).span() == 0;
}

} // namespace

MeshControl::MeshControl(const Problem &problem, const Settings &settings, const Forcing &forcing,
                         const Scales &scales, const Communicator &communicator)
    : problem(problem), settings(settings), scales(scales),
      designer(problem, settings, forcing, scales, communicator) {}

std::unique_ptr<DiscreteProblem> MeshControl::first_space() {
  MeshDesigner::First first = designer.first();
  data_floor = first.floor;
  is_rough = first.is_rough;
  return std::move(first.space);
}

MeshDesigner::Aim MeshControl::aim(const Situation &now) const {
  return {std::max(settled, strictness * std::min(settings.time.tolerance, rough_tolerance)),
          now.waves.norm, std::sqrt(2 * now.measured.energy), now.waves.drift,
          scales.advection_speed * now.last_step};
}

/// Sets the finest size for the waves as they are now.
void MeshControl::follow_waves(const Situation &now, const std::vector<double> &coefficients) {
  const double least = std::min(now.measured.min, now.measured.max - scales.forced_wave);
  const double most = std::max(now.measured.max, now.measured.min + scales.forced_wave);
  const FinestCell &finest = designer.finest;
  if (capped)
    return;
  if (!finest.has_shocks() || !(most > least)) {
    const double for_waves =
        finest.for_waves(least, most) * (is_rough && scales.beta != 0 ? 10 : 1);
    floor = std::max(std::min({for_waves, data_floor, floor > 0 ? floor : HUGE_VAL}),
                     finest.for_round_off());
    return;
  }
  const std::size_t shapes = problem.domain.degree + 1;
  double variation = 0;
  for (std::size_t i = shapes; i < coefficients.size(); i += shapes)
    variation += std::abs(coefficients[i] - coefficients[i - shapes]);
  renew(shock_width, finest.shock_width(least, most, now.waves.norm, variation));
  renew(viscosity, scales.speed_spread(least, most) * shock_width / 4);
  floor = std::max(finest.cell_for_shock(shock_width), finest.for_round_off());
}

/// Where the finest cells still lack too much, the rest need do no better.
void MeshControl::settle(const Situation &now, const std::vector<double> &coefficients) {
  const Grid &grid = now.space.grid();
  const std::size_t shapes = problem.domain.degree + 1;
  const MeshDesigner::Aim present = aim(now);
  // A jump sends out waves of every length, and those that no cell holds are missing everywhere.
  for (const DataWishes::Jump &jump : designer.data.jumps)
    if (const double needed =
            std::min(std::abs(jump.size) * std::sqrt(floor) / present.wave, rough_tolerance);
        is_rough && scales.beta != 0 && problem.equation.viscosity == 0 &&
        needed > std::max(settled, settings.time.tolerance)) {
      settled = needed;
      settled_at = jump.place;
    }
  double variation = 0;
  for (int cell = 0; cell < grid.cells(); ++cell) {
    const double *values = &coefficients[cell * designer.roughness.per_cell()];
    if (grid.viscosity_of(cell) > 0) {
      const double before = legendre_sum(values, int(shapes), 0);
      const double after = legendre_sum(values, int(shapes), 1);
      if (speed_at(problem.equation, grid.nodes[cell], before) >
          speed_at(problem.equation, grid.nodes[cell], after)) // Else it spreads.
        variation += std::abs(after - before);
      settled = std::max(settled, shock_tolerance);
    }
    // Viscosity soon smooths what the data began with.
    if (grid.sizes[cell] > floor || (!capped && (has_shocks() || problem.equation.viscosity > 0)))
      continue;
    const double x = grid.nodes[cell] + grid.sizes[cell] / 2;
    const double needed =
        std::min(present.tolerance * designer.roughness.error_of(values, grid.sizes[cell]) /
                     designer.allowance(present, grid.nodes[cell], grid.sizes[cell], grid.cells()),
                 rough_tolerance);
    if (needed > std::max(settled, settings.time.tolerance)) {
      settled = needed;
      settled_at = x;
    }
  }
  // A jump J that is smeared to tanh(x/δ) has the squared error 0.193 J² δ, and a weaker one is
  // wider.
  largest_smear =
      std::max(largest_smear, std::sqrt(0.193 * shock_width * variation *
                                        std::min(variation, now.measured.max - now.measured.min)));
}

/// A mesh that did not last was too tight: for waves that steepen, or that are faster than
/// expected.
void MeshControl::learn(std::vector<Wish> &wishes, const Situation &now, bool is_needed) {
  const Grid &grid = now.space.grid();
  if (steps_on_mesh >= steps_ahead)
    reach = reach > Extent(grid.sizes).least / 4 ? reach / 2 : 0;
  if (!is_needed || steps_on_mesh >= steps_ahead / 2 || cell_steps == 0)
    return;
  const double smallest = Extent(grid.sizes).least;
  const double finest_wish = std::min_element(wishes.begin(), wishes.end(), [](auto &a, auto &b) {
                               return a.size < b.size;
                             })->size;
  if (finest_wish < smallest * std::pow(headroom / 2, -1.0 / (problem.domain.degree + 1))) {
    for (Wish &wish : wishes)
      wish.size *= wish.size < 2 * finest_wish ? steepening : 1;
  } else if (steps_on_mesh > 0) {
    reach = std::min(std::max(2 * reach, smallest), problem.domain.length() / 4);
  }
}

/// Makes room for the waves to move into.
void MeshControl::widen(std::vector<Wish> &wishes, const Situation &now,
                        const std::vector<double> &coefficients) const {
  const Equation &equation = problem.equation;
  const Grid &grid = now.space.grid();
  const double horizon = std::min(steps_ahead * now.step, now.time_left);
  const double background = now.measured.mass / problem.domain.length();
  for (Wish &wish : wishes) {
    const double x = (wish.left + wish.right) / 2;
    const double base = speed_at(equation, x, background);
    Extent speeds({0.0});
    const auto cell = std::size_t(std::upper_bound(grid.nodes.begin(), grid.nodes.end() - 1, x) -
                                  grid.nodes.begin() - 1);
    for (const double u :
         {now.measured.min, now.measured.max, coefficients[cell * designer.roughness.per_cell()]})
      speeds.include(base +
                     (scales.beta == 0 ? 1 : soliton_speed) * (speed_at(equation, x, u) - base));
    const double length = problem.domain.length();
    wish.left -= std::min(reach - speeds.least * horizon, length);
    wish.right += std::min(reach + speeds.most * horizon, length);
  }
}

void MeshControl::hold_shocks(Grid &grid) const {
  for (int cell = 0; has_shocks() && cell < grid.cells(); ++cell)
    if (grid.sizes[cell] <= floor && grid.sizes[cell] > floor / 4) {
      grid.viscosities.resize(grid.cells());
      grid.viscosities[cell] =
          viscosity * std::max(1.0, floor / designer.finest.cell_for_shock(shock_width));
    }
}

std::optional<Grid> MeshControl::design(const Situation &now, const Field *trial, bool is_needed) {
  const Grid &grid = now.space.grid();
  const bool is_plane = varies_in_y(problem.transverse);
  const std::vector<double> coefficients = now.space.gather(now.u);
  follow_waves(now, coefficients);
  settle(now, coefficients);
  std::vector<Wish> wishes = designer.wishes(grid, coefficients, aim(now));
  if (trial != nullptr) {
    const std::vector<Wish> more = designer.wishes(grid, now.space.gather(*trial), aim(now));
    wishes.insert(wishes.end(), more.begin(), more.end());
  }
  learn(wishes, now, is_needed);
  const int shapes = problem.domain.degree + 1;
  for (int cell = 0; cell < int(grid.viscosities.size()); ++cell) {
    const double *values = &coefficients[std::size_t(cell) * shapes];
    if (grid.viscosities[cell] > 0 &&
        std::abs(legendre_sum(values, shapes, 1) - legendre_sum(values, shapes, 0)) >
            part_of_a_shock * (now.measured.max - now.measured.min))
      wishes.push_back({grid.nodes[cell], grid.nodes[cell + 1], floor / 2});
  }
  widen(wishes, now, coefficients);

  if (cell_steps == 0 && !is_plane)
    if (const std::optional<double> size = designer.finest.for_solitons_to_come(
            now.measured.min, now.measured.max, now.waves.norm))
      wishes.push_back({problem.domain.left, problem.domain.right, *size});
  for (int cell = 0; cell_steps == 0 && has_shocks() && cell < grid.cells();
       ++cell) // A jump on a node does not show.
    wishes.push_back({grid.nodes[cell], grid.nodes[cell + 1], 1.001 * grid.sizes[cell]});
  Grid next = designer.halved(wishes, floor);
  capped = capped || designer.has_met_the_cap;
  hold_shocks(next);
  double cost = next.cells();
  const bool was_equal = is_uniform(grid) && designer.equal_cells_for(wishes, floor);
  if (std::optional<int> equal = designer.equal_cells_for(wishes, floor);
      equal && cost_of_equal_cells * *equal <= cost) {
    if (was_equal && is_needed && *equal > grid.cells())
      equal = std::min(std::max(*equal, 4 * int(std::ceil(least_growth * grid.cells() / 4))),
                       problem.domain.most_cells);
    next = equal_cells(problem.domain, *equal);
    cost = cost_of_equal_cells * *equal;
  }
  steps_unreviewed = 0;
  is_due = false;
  if (next == grid)
    room = steps_ahead * now.step;
  if (next == grid ||
      (!is_needed && cost > (is_plane ? worthwhile_in_a_plane : worthwhile) * grid.cells() *
                                (was_equal ? cost_of_equal_cells : 1)))
    return std::nullopt;
  room = steps_ahead * now.step;
  steps_on_mesh = 0;
  ++n_meshes;
  return next;
}

double MeshControl::longest_step(const Situation &now, long steps) const {
  if (steps >= careful_steps || now.space.grid().viscosities.empty() || viscosity == 0)
    return HUGE_VAL;
  return double(steps + 1) * careful_growth * square(shock_width) / (4 * viscosity);
}

std::optional<Grid> MeshControl::review(const Situation &now) {
  if (!is_due && steps_unreviewed < steps_ahead)
    return std::nullopt;
  return design(now, nullptr, is_due);
}

std::optional<Grid> MeshControl::judge(const Situation &now, const Field &trial,
                                       const StepReport &step) {
  // A step is taken again only so often, lest two meshes take turns.
  const bool may_retry = ++retries <= most_retries;
  while (may_retry &&
         step.lost_energy > energy_budget(now) * (loss_to_reject + step.length / now.duration) &&
         tighten())
    if (std::optional<Grid> finer = design(now, &trial, true))
      return finer;
  const Grid &grid = now.space.grid();
  const MeshDesigner::Aim present = aim(now);
  allowed.resize(grid.cells());
  for (int cell = 0; cell < grid.cells(); ++cell)
    allowed[cell] = grid.sizes[cell] > floor ? designer.allowance(present, grid.nodes[cell],
                                                                  grid.sizes[cell], grid.cells())
                                             : HUGE_VAL;
  const double excess = now.space.largest_excess(trial, allowed);
  if (excess > excess_to_reject && may_retry)
    return design(now, &trial, true);
  is_due = excess > 1;
  return std::nullopt;
}

/// See ErrorBudget for what a loss does.
double MeshControl::energy_budget(const Situation &now) const {
  const double tolerance = std::max(settings.time.tolerance, settled);
  const double silent = std::max(accuracy::warning / 4, tolerance);
  const double part =
      std::min(4 * square(std::min(short_waves * tolerance, silent)),
               2 * std::min(drift * tolerance, silent) / std::max(now.waves.drift, 1.0));
  constexpr double round_off = 1e-24;
  return std::max(part, round_off / square(now.waves.share)) * square(now.waves.norm) / 2;
}

bool MeshControl::tighten() {
  const bool helps =
      strictness * most_tightening > 1 && strictness * settings.time.tolerance > settled;
  strictness /= helps ? tightening : 1;
  return helps;
}

void MeshControl::count(const StepReport &step, const Situation &now) {
  retries = 0;
  ++steps_on_mesh;
  ++steps_unreviewed;
  cell_steps += now.space.grid().cells();
  // A shock that leaves its viscous cells overshoots before the next cell shows it.
  room -= step.length;
  is_due = is_due || (room < 0 && !now.space.grid().viscosities.empty());
  if (now.time_left <= 0 && floor > 0)
    settle(now, now.space.gather(now.u));

  const double budget = energy_budget(now);
  const double income = budget * step.length / now.duration;
  debt = std::max(0.0, debt + step.lost_energy - income);
  if (debt > loss_to_tighten * budget) {
    tighten();
    debt = 0;
  } else if (step.lost_energy < income / (2 * square(tightening))) {
    strictness = std::min(1.0, strictness * std::pow(tightening, 1 / (2 * steps_ahead)));
  }
}

void MeshControl::transfer(Archive &archive) {
  const std::initializer_list<std::pair<const char *, double *>> numbers{
      {"floor", &floor},           {"shock width", &shock_width},
      {"viscosity", &viscosity},   {"smear", &largest_smear},
      {"settled", &settled},       {"settled at", &settled_at},
      {"strictness", &strictness}, {"debt", &debt},
      {"reach", &reach},           {"room", &room},
      {"steps", &steps_on_mesh},   {"steps unreviewed", &steps_unreviewed},
      {"cell steps", &cell_steps}};
  for (const auto &[name, value] : numbers)
    archive.number(std::string("mesh/") + name, *value);
  archive.integer("mesh/capped", capped);
  archive.integer("mesh/due", is_due);
  archive.integer("mesh/count", n_meshes);
}

} // namespace ostrovsky::internal
