#include "simulation/adaptation/mesh_designer.h"

#include "base/numbers.h"
#include "base/statistics.h"
#include "model/properties.h"
#include "model/transverse.h"
#include "simulation/adaptation/mesh_rules.h"
#include "simulation/error_budget.h"

namespace ostrovsky::internal {

namespace {

using namespace mesh_rules;

/// Each cuts a cell by four at most, so this is beyond any range of sizes.
constexpr int most_passes = 16;
/// Of u. Below this, what a cell lacks is round-off.
constexpr double noise = 1e-12;
/// With dispersion, no mesh resolves what a jump sends out. This many cells show the rest.
constexpr double cells_for_a_jump = 128;
/// Or more, if that leaves fewer than this many across the initial wave.
constexpr double cells_across_a_box = 3;

/// Turns each jump into tanh(x/width), which keeps the mass. A true jump would start by
/// overshooting.
SpaceFunction with_smooth_jumps(const Problem &problem, const std::vector<DataWishes::Jump> &jumps,
                                double width) {
  return [&problem, jumps, width](double x) {
    double value = problem.initial_condition ? problem.initial_condition(x) : 0;
    const Domain &domain = problem.domain;
    for (const DataWishes::Jump &jump : jumps) {
      const double distance =
          domain.periodic() ? std::remainder(x - jump.place, domain.length()) : x - jump.place;
      const bool at_an_end =
          !domain.periodic() && (jump.place == domain.left || jump.place == domain.right);
      // At an end the front is flat, as the viscosity does not act through it.
      if (std::abs(distance) < 20 * width && at_an_end)
        value += (jump.place == domain.left ? -1 : 1) * jump.size *
                 std::exp(-square(distance / width / 2));
      else if (std::abs(distance) < 20 * width)
        value += jump.size / 2 * (std::tanh(distance / width) - (distance < 0 ? -1 : 1));
    }
    return value;
  };
}

double error_on(const SpaceFunction &function, double left, double size, const Roughness &roughness,
                int shapes) {
  const QuadratureTable rule(shapes, shapes + 5);
  CellVector coefficients{};
  for (int q = 0; q < rule.size(); ++q) {
    const double value = function(left + size * rule.points[q]);
    for (int i = 0; i < shapes; ++i)
      coefficients[i] += value * rule.weighted_values[q * shapes + i];
  }
  return roughness.error_of(coefficients.data(), size, 1);
}

} // namespace

MeshDesigner::MeshDesigner(const Problem &problem, const Settings &settings, const Forcing &forcing,
                           const Scales &scales, const Communicator &communicator)
    : data(problem, forcing, settings.time.tolerance, communicator.size()),
      finest(problem, settings, scales),
      roughness(problem.domain.degree + 1, count_lines(problem.transverse)),
      initial_condition(problem.initial_condition), problem(problem), settings(settings),
      scales(scales), communicator(communicator), refiner(data.roots, problem.domain.periodic()) {}

double MeshDesigner::allowance(const Aim &aim, double left, double size, int cells) const {
  const double x = left + size / 2;
  const BoundaryData &ends = problem.boundary_data;
  const auto depth = [](double distance, double width) {
    return distance < width ? 1 - distance / width : 0.0;
  };
  const double in_sponge = std::max(depth(x - problem.domain.left, ends.left_sponge),
                                    depth(problem.domain.right - x, ends.right_sponge));
  const double tolerance = std::max(aim.tolerance, sponge_tolerance * square(square(in_sponge)));
  double part = 1 / std::sqrt(std::max(cells, 32));
  // Where waves come in, an error changes their energy at first order, and so a soliton's speed.
  const double length = problem.domain.length();
  const bool is_inflow = !problem.domain.periodic() && in_sponge == 0 &&
                         ((ends.left_value && left == problem.domain.left) ||
                          (ends.right_value && left + 1.5 * size > problem.domain.right));
  if (is_inflow && size > 0 && scales.beta != 0 &&
      scales.speed_spread(0, scales.forced_amplitude) > 0)
    part /= std::clamp(std::max(aim.drift / 10, length * scales.forced_wavenumber), 1.0,
                       most_inflow_strictness);
  // A step leaves ripples that are too short for it to carry away. They are errors in time, and no
  // mesh would end them.
  const double too_short = aim.travel * (problem.domain.degree + 1) / radians_in_a_step;
  if (size > 0 && size < too_short)
    part = std::min(part * std::pow(too_short / size, 6), ripples * headroom);
  return std::max({part * tolerance * aim.wave, noise * aim.norm, 1e-300});
}

std::vector<Wish> MeshDesigner::wishes(const Grid &grid, const std::vector<double> &coefficients,
                                       const Aim &aim) const {
  return roughness.wishes(grid, coefficients, data.roots, [&](double left, double size) {
    return allowance(aim, left, size, grid.cells()) / headroom;
  });
}

Grid MeshDesigner::halved(std::vector<Wish> wishes, double &floor) {
  wishes.insert(wishes.end(), data.lasting.begin(), data.lasting.end());
  const int most =
      std::max({problem.domain.most_cells, int(data.roots.size()), 2 * communicator.size()});
  while (true) {
    if (std::optional<Grid> grid = refiner.grant(
            wishes, std::min(floor, problem.domain.length() / (2 * communicator.size())), most))
      return std::move(*grid);
    has_met_the_cap = true;
    const auto smallest = std::min_element(wishes.begin(), wishes.end(),
                                           [](auto &a, auto &b) { return a.size < b.size; });
    floor = 2 * std::max(floor, smallest->size);
  }
}

std::optional<int> MeshDesigner::equal_cells_for(const std::vector<Wish> &wishes,
                                                 double floor) const {
  const Domain &domain = problem.domain;
  if (!has_constant_coefficients(problem.equation) || data.roots.size() > 2 ||
      is_first_order(problem.equation))
    return std::nullopt;
  double size = domain.length();
  for (const std::vector<Wish> *list : {&wishes, &data.lasting})
    for (const Wish &wish : *list)
      size = std::min(size, wish.size);
  // Whole batches for every width of register.
  const double cells = 4 * std::ceil(domain.length() / std::max(size, 0.75 * floor) / 4);
  return cells <= domain.most_cells ? std::optional(int(cells)) : std::nullopt;
}

MeshDesigner::Aim MeshDesigner::resolve(std::unique_ptr<DiscreteProblem> &space, double tolerance,
                                        double floor) {
  Aim aim{};
  for (int pass = 0; pass < most_passes; ++pass) {
    const Field u = space->initial_field(initial_condition);
    const Diagnostics measured = space->measure(u, 0);
    aim = {tolerance,
           std::max(wave_norm(measured, problem.domain.length()),
                    scales.forced_wave / std::sqrt(scales.forced_wavenumber)),
           std::sqrt(2 * measured.energy)};
    if (!std::isfinite(aim.norm))
      break;
    std::vector<Wish> wanted = wishes(space->grid(), space->gather(u), aim);
    wanted.insert(wanted.end(), data.initial.begin(), data.initial.end());
    for (const DataWishes::Jump &jump :
         data.jumps) // The cells do not show one that lies on a node.
      if (jump.size != 0)
        wanted.push_back(
            {jump.place, jump.place,
             square(10 * allowance(aim, jump.place, 0, space->grid().cells()) / jump.size)});
    Grid grid = halved(std::move(wanted), floor);
    if (grid == space->grid())
      break;
    space = space->on(std::move(grid));
  }
  return aim;
}

/// Whether the finest cells are there for a jump or a corner: quartering them gains little.
bool MeshDesigner::ends_at_a_singularity(const DiscreteProblem &space, const Aim &aim) const {
  const Grid &grid = space.grid();
  const int shapes = problem.domain.degree + 1;
  const double smallest = Extent(grid.sizes).least;
  for (const DataWishes::Jump &jump : data.jumps)
    if (std::abs(jump.size) * std::sqrt(2 * smallest) >
        10 * allowance(aim, jump.place, 0, grid.cells()))
      return true;
  const std::vector<double> coefficients = space.gather(space.initial_field(initial_condition));
  int worst = 0;
  double largest = 0;
  for (int cell = 0; cell < grid.cells(); ++cell)
    if (const double error =
            roughness.error_of(&coefficients[cell * roughness.per_cell()], grid.sizes[cell]);
        grid.sizes[cell] < 2 * smallest && error > largest) {
      largest = error;
      worst = cell;
    }
  if (largest < 1e-3 * allowance(aim, grid.nodes[worst], grid.sizes[worst], grid.cells()))
    return false;
  double in_quarters = 0;
  for (int part = 0; part < 4; ++part)
    in_quarters = std::max(in_quarters, error_on(problem.initial_condition,
                                                 grid.nodes[worst] + part * grid.sizes[worst] / 4,
                                                 grid.sizes[worst] / 4, roughness, shapes));
  return in_quarters * std::pow(4, std::min(shapes / 2.0, 4.0)) > largest;
}

MeshDesigner::First MeshDesigner::first() {
  const double tolerance = settings.time.tolerance;
  const double length = problem.domain.length();
  double floor = std::max(finest.for_round_off(), 1e-6 * length);
  std::unique_ptr<DiscreteProblem> space =
      discretize(problem, settings, halved(data.initial, floor), communicator);
  Aim aim = resolve(space, tolerance, floor);
  const auto smallest = [&] { return Extent(space->grid().sizes).least; };
  if (!ends_at_a_singularity(*space, aim)) {
    floor = smallest() / 8;
    return {std::move(space), floor, false};
  }

  if (finest.has_shocks()) {
    const double width = finest.shock_width(
        data.least, std::max(data.most, data.least + scales.forced_wave), aim.wave, 0);
    floor = finest.cell_for_shock(width);
    initial_condition = with_smooth_jumps(problem, data.jumps, width);
  } else if (scales.beta == 0) {
    floor = finest.for_waves(data.least, data.most);
  } else {
    // What the smooth part needs follows from a loose tolerance, which the singularity may meet
    // too.
    aim = resolve(space, std::max(tolerance, rough_tolerance), floor);
    const double to_tolerance =
        std::pow(rough_tolerance / tolerance, 1.0 / (problem.domain.degree + 1));
    floor = ends_at_a_singularity(*space, aim)
                ? std::min(length / cells_for_a_jump,
                           square(aim.wave / (data.most - data.least)) / cells_across_a_box)
                : smallest() / std::max(3.0, 2 * to_tolerance);
    floor = std::max(floor, finest.for_round_off());
  }
  resolve(space, tolerance, floor);
  return {std::move(space), floor, true};
}

} // namespace ostrovsky::internal
