#include "simulation/resolution_warning.h"
#include "model/properties.h"

#include "space/nodes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ostrovsky::internal {

std::string resolution_warning(const Problem &problem, double resolution, double time,
                               double place) {
  // Aims well below the limit and at a low order: the wave is still changing, and a mesh this
  // coarse does not converge at its full rate yet.
  const double order = std::min(problem.domain.degree + 1.0, 4.0);
  const double factor = std::max(2.0, std::pow(30 * resolution / resolution_limit, 1 / order));
  const double cells = std::ceil(factor) * problem.domain.cells;
  const std::string finding =
      fmt::format("At t = {:.4g} the solution is under-resolved near x = {:.6g}: the relative "
                  "spatial error is about {:.1e}.",
                  time, place, resolution);
  if (problem.equation.beta.is_zero() && problem.equation.viscosity == 0)
    return fmt::format("{} With beta = 0 the wave is probably breaking, which only dispersion or "
                       "viscosity prevents. If it is not, about {:.0f} cells should do.",
                       finding, cells);
  const double from_end = std::min(place - problem.domain.left, problem.domain.right - place);
  const bool at_wall = !problem.domain.periodic() && !has_sponge(problem.boundary_data) &&
                       time > 0 && from_end < 0.05 * problem.domain.length();
  return fmt::format("{} About {:.0f} cells should do.{}", finding, cells,
                     at_wall ? " If a wave is leaving there, that end needs a sponge." : "");
}

std::optional<std::string> round_off_warning(const Domain &domain, double beta, double end_time,
                                             double epsilon) {
  // The factor is a fit to the solitary wave at degrees 3 to 14.
  const double error = 0.1 * epsilon * std::pow(domain.degree + 1, 5) * std::abs(beta) * end_time /
                       std::pow(smallest_cell(domain), 3);
  if (error < 1e-5)
    return std::nullopt;
  return fmt::format("The cells are so small that round-off may cause a relative error of {:.0e}. "
                     "Fewer cells or a lower degree would be more accurate.",
                     error);
}

} // namespace ostrovsky::internal
