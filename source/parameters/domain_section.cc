#include "base/limits.h"
#include "parameters/sections.h"

namespace ostrovsky::internal {
namespace {

std::optional<Track> read_track(Parameters &parameters) {
  const std::string key = "Ocean/Track";
  if (!parameters.is_set(key))
    return std::nullopt;
  const std::string text = parameters.text(key);
  return Parameters::blaming(key, [&] { return Track(text); });
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Domain &domain = reading.result.problem.domain;
  domain.left = parameters.number("Domain/Left");
  const std::optional<Track> &track = reading.result.output.track = read_track(parameters);
  domain.right = track && !parameters.is_set("Domain/Right") ? track->length()
                                                             : parameters.number("Domain/Right");
  domain.boundary = track && !parameters.is_set("Domain/Boundary")
                        ? Boundary::bounded
                        : parameters.choice<Boundary>("Domain/Boundary", {"periodic", "bounded"});
  if (track) {
    constexpr double rounding = 1.006; // A length measured on a sphere is this far off.
    require_for("Domain/Right", domain.left >= 0 && domain.right <= rounding * track->length(),
                "The domain, {:g} to {:g}, goes beyond the track, which is {:.7g} m long.",
                domain.left, domain.right, track->length());
  }
  domain.automatic_cells = !parameters.number_or_automatic("Domain/Cells");
  domain.degree = parameters.integer("Domain/Degree");
  if (domain.automatic_cells) {
    domain.most_cells = parameters.integer("Domain/Most cells");
    parameters.omit_default("Domain/Degree");
  } else {
    domain.cells = parameters.integer("Domain/Cells");
  }
  parameters.set_domain(domain);
  if (!domain.automatic_cells)
    domain.cell_size = parameters.function_of_x("Domain/Cell size");
  reading.result.problem.check(); // Later sections sample the domain.
}

} // namespace

Section domain_section() {
  return {
      {
          {"Domain/Left", "0", "The left end."},
          {"Domain/Right", "", "The right end. Required, unless Ocean/Track gives it."},
          {"Domain/Boundary", "periodic",
           "periodic, or bounded with the values in Boundary data. With Ocean/Track the default is "
           "bounded.",
           true},
          {"Domain/Cells", "128",
           "The number of cells; or automatic, for a mesh that follows the waves and meets "
           "Time/Tolerance."},
          {"Domain/Most cells", "20000",
           "A cap for automatic cells. At it the run warns and goes on."},
          {"Domain/Degree", "8",
           fmt::format("The polynomial degree, 1 to {}. High degrees reach a given error soonest. "
                       "With automatic cells the default is the program's choice.",
                       limits::degree)},
          {"Domain/Cell size", "1",
           "The relative size of the cells as an expression in x, for a graded mesh."},
      },
      read};
}

} // namespace ostrovsky::internal
