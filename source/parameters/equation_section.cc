#include "base/text.h"
#include "formats/curve.h"
#include "model/terms.h"
#include "parameters/sections.h"

#include <algorithm>

namespace ostrovsky::internal {
namespace {

const std::string file_key = "Equation/Coefficient file";

void read_coefficient_file(Reading &reading, std::set<std::string> &filled) {
  const Table table = reading.parameters.table(file_key);
  std::vector<std::string> names;
  names.reserve(terms.size());
  for (const Term &term : terms)
    if (applies(term, reading.result.problem))
      names.emplace_back(term.name);
  const std::optional<std::size_t> x = table.find(position_names);
  require(x.has_value(), "{} needs a header with x and any of: {}.", table.file_name, join(names));

  for (std::size_t column = 0; column < table.width(); ++column) {
    const Table::Column &title = table.header[column];
    if (column == *x || title.name.empty())
      continue;
    const auto *term = std::find_if(terms.begin(), terms.end(), [&](const Term &candidate) {
      return title.name == candidate.name || "equation/" + title.name == fold(candidate.key);
    });
    require(term != terms.end() && applies(*term, reading.result.problem),
            "{}: The column {} is none of: x, {}.{}", table.file_name, quote(title.title),
            join(names), suggestion(title.name, names));
    require(filled.insert(term->key).second, "{} has two columns for {}.", table.file_name,
            term->name);
    if (reading.parameters.is_set(term->key))
      reading.parameters.refuse(term->key, table.file_name + " gives it too. Remove one.");
    Curve curve = read_curve(table, {*x, column}, reading.units_along_x(term->si_unit),
                             reading.result.remarks);
    const double first = curve.y[0];
    const bool constant = std::count(curve.y.begin(), curve.y.end(), first) == long(curve.y.size());
    const SpaceFunction function = over_domain(std::move(curve), reading);
    reading.result.problem.equation.*term->member =
        constant ? Coefficient(first) : Coefficient(function);
  }
}

void read(Reading &reading) {
  Parameters &parameters = reading.parameters;
  Problem &problem = reading.result.problem;
  std::set<std::string> filled;
  if (parameters.is_set(file_key))
    parameters.blaming(file_key, [&] { read_coefficient_file(reading, filled); });
  for (const Term &term : terms) {
    if (!applies(term, problem))
      continue;
    const bool from_ocean = term.from_vertical_mode && reading.in_si_units();
    if (from_ocean && (parameters.is_set(term.key) || filled.count(term.key) > 0))
      parameters.refuse(
          parameters.is_set(term.key) ? term.key : file_key,
          fmt::format("Subsection Ocean computes {} from the cast. Remove it here.{}", term.name,
                      term.member == &Equation::gamma ? " For no rotation, set Ocean/Latitude = 0."
                                                      : ""));
    if (!from_ocean && filled.count(term.key) == 0)
      problem.equation.*term.member = parameters.function_of_x(term.key);
  }
  problem.equation.viscosity = parameters.number("Equation/Viscosity");

  std::vector<std::string> fluxes = names_in(reading.registry.fluxes);
  fluxes.emplace_back("none");
  const auto flux = parameters.choice<std::size_t>("Equation/Flux", fluxes);
  if (flux + 1 < fluxes.size())
    problem.equation.extra_flux = reading.registry.fluxes.at(fluxes[flux]);
}

} // namespace

void read_source(Reading &reading) {
  Problem &problem = reading.result.problem;
  const std::string name = reading.parameters.is_in_memory("Equation/Source")
                               ? ""
                               : fold(reading.parameters.text("Equation/Source"));
  for (const auto &[registered, make] : reading.registry.sources)
    if (fold(registered) == name) {
      problem.equation.source = make(problem);
      return;
    }
  problem.transverse.source = reading.parameters.function_with_y<decltype(Transverse::source)>(
      "Equation/Source", {"x", "y", "t"});
  if (!problem.transverse.source)
    problem.equation.source = reading.parameters.function_of_x_and_t("Equation/Source");
}

Section equation_section() {
  return {
      {
          {"Equation/alpha", "0", "The factor of u u_x, as an expression in x."},
          {"Equation/beta", "0",
           "The factor of -u_xxx, in x. Mind the sign: textbook KdV has beta = -1, and it is "
           "negative in the ocean. It must not change sign."},
          {"Equation/gamma", "0",
           "Rotation: the factor of v on the right-hand side, where v_x = u; in x. It must not "
           "change sign."},
          {"Equation/delta", "0",
           "In two dimensions, the factor of -v_yy on the right-hand side; in x. beta delta < 0 is "
           "KP-II, and beta delta > 0 is KP-I."},
          {"Equation/Advection speed", "0", "c, the factor of u_x, in x."},
          {"Equation/Cubic coefficient", "0", "alpha_1, the factor of u^2 u_x, in x."},
          {"Equation/Damping", "0", "sigma, the factor of u, in x."},
          {"Equation/Drag", "0", "d, the factor of |u| u, in x."},
          {"Equation/Viscosity", "0", "nu, the factor of u_xx on the right-hand side."},
          {"Equation/Source", "0",
           "g on the right-hand side: an expression in x and t, or a name that your program "
           "registered."},
          {"Equation/Flux", "none",
           "A further flux f(u) that your program registered; it adds f(u)_x on the left."},
          {file_key, "",
           "A table with the column x and any of speed, alpha, beta, gamma, cubic, damping, drag."},
      },
      read};
}

} // namespace ostrovsky::internal
