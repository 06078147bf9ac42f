#include "simulation/adaptation/data_wishes.h"

#include "base/limits.h"
#include "base/polynomial.h"
#include "model/properties.h"
#include "model/terms.h"

#include <algorithm>

namespace ostrovsky::internal {

namespace {

/// Beyond this many, jumps are the rows of a table, and get no nodes of their own.
constexpr std::size_t most_breaks = 64;
/// Of the domain. A smaller cell at a corner of the data would gain nothing.
constexpr double smallest_part = 1e-6;
/// A source may act elsewhere than where it was surveyed. No cell is larger than this part of the
/// domain, or than this many times what the source needs.
constexpr double part_with_source = 1.0 / 64;
constexpr double margin_with_source = 4;
constexpr double cells_in_a_sponge = 2;

/// Halves a cell until a polynomial on it follows the function, to this part of its range.
class Halving {
public:
  Halving(const Survey &survey, const Domain &domain, double tolerance)
      : survey(survey), polynomial(GaussRule(std::max(domain.degree + 1, 6)).points),
        allowed(tolerance * (survey.max - survey.min)), smallest(smallest_part * domain.length()) {}

  void add_wishes(Interval cell, std::vector<Wish> &wishes) const {
    if (cell.length() < smallest || follows(cell))
      return;
    const double middle = (cell.start + cell.end) / 2;
    for (const Interval half : {Interval{cell.start, middle}, Interval{middle, cell.end}}) {
      const std::size_t before = wishes.size();
      add_wishes(half, wishes);
      if (wishes.size() == before)
        wishes.push_back({half.start, half.end, 1.001 * half.length()});
    }
  }

private:
  bool follows(Interval cell) const {
    auto panel = std::upper_bound(survey.panels.begin(), survey.panels.end(), cell.start,
                                  [](double x, const Interval &other) { return x < other.end; });
    if (panel == survey.panels.end() || panel->end >= cell.end)
      return true;
    std::vector<double> values;
    for (const double xi : polynomial.points)
      values.push_back(survey(cell.start + xi * cell.length()));
    for (; panel != survey.panels.end() && panel->start < cell.end; ++panel)
      for (const double part : {0.2, 0.5, 0.8}) {
        const double x = panel->start + part * panel->length();
        const double xi = (x - cell.start) / cell.length();
        if (xi > 0 && xi < 1 && panel->length() > 1e-3 * smallest &&
            std::abs(polynomial(values.data(), xi) - survey(x)) >
                allowed + 1e-9 * std::abs(values[0]))
          return false;
      }
    return true;
  }

  const Survey &survey;
  const Lagrange polynomial;
  const double allowed, smallest;
};

std::vector<Wish> wishes_of(const Survey &survey, const Domain &domain,
                            const std::vector<double> &roots, double tolerance) {
  std::vector<Wish> wishes;
  const Halving halving(survey, domain, tolerance);
  for (std::size_t i = 1; i < roots.size(); ++i)
    halving.add_wishes({roots[i - 1], roots[i]}, wishes);
  return wishes;
}

std::vector<double> roots_at(std::vector<double> places, const Domain &domain) {
  std::sort(places.begin(), places.end());
  std::vector<double> roots{domain.left};
  const double apart = smallest_part * domain.length();
  for (const double x : places)
    if (x > roots.back() + apart && x < domain.right - apart)
      roots.push_back(x);
  roots.push_back(domain.right);
  return roots;
}

} // namespace

DataWishes::DataWishes(const Problem &problem, const Forcing &forcing, double tolerance,
                       int ranks) {
  const Domain &domain = problem.domain;
  const BoundaryData &ends = problem.boundary_data;
  const SurveyPoints points = survey_points(problem);
  std::vector<Survey> surveys;
  for (const Term &term : terms)
    if (const Coefficient &coefficient = problem.equation.*term.member; !coefficient.is_constant())
      surveys.emplace_back(coefficient, points);
  if (!problem.equation.local_viscosity.is_constant())
    surveys.emplace_back(problem.equation.local_viscosity, points);
  if (forcing.source_profile)
    surveys.push_back(*forcing.source_profile);
  const Survey start(
      problem.initial_condition ? problem.initial_condition : [](double) { return 0.0; }, points);
  least = start.min;
  most = start.max;

  std::vector<double> places{domain.left + ends.left_sponge, domain.right - ends.right_sponge};
  for (const Survey &survey : surveys)
    if (survey.breaks.size() <= most_breaks)
      places.insert(places.end(), survey.breaks.begin(), survey.breaks.end());
  // Within a cell, a jump would start with an overshoot. Dispersion makes one anyway.
  if (problem.equation.beta.is_zero() && start.breaks.size() <= most_breaks)
    places.insert(places.end(), start.breaks.begin(), start.breaks.end());
  roots = roots_at(places, domain);

  const double seen = std::clamp(100 * tolerance, 1e-4, 1e-2);
  double largest = domain.length() / std::max(limits::fewest_automatic_cells / 2, ranks);
  for (const Survey &survey : surveys) {
    const std::vector<Wish> wishes = wishes_of(survey, domain, roots, seen);
    lasting.insert(lasting.end(), wishes.begin(), wishes.end());
    if (forcing.source_profile && &survey == &surveys.back())
      for (const Wish &wish : wishes)
        largest =
            std::min(largest, std::max(margin_with_source * wish.size, domain.length() / 512));
  }
  if (problem.equation.source)
    largest = std::min(largest, part_with_source * domain.length());
  lasting.push_back({domain.left, domain.right, 1.001 * largest});
  if (ends.left_sponge > 0)
    lasting.push_back({domain.left, domain.left + ends.left_sponge,
                       1.001 * ends.left_sponge / cells_in_a_sponge});
  if (ends.right_sponge > 0)
    lasting.push_back({domain.right - ends.right_sponge, domain.right,
                       1.001 * ends.right_sponge / cells_in_a_sponge});
  initial = wishes_of(start, domain, roots, 1e-4);

  const double beside = 1e-9 * domain.length();
  for (const double x :
       distinct_inside(start.breaks, {domain.left + beside, domain.right - beside}))
    if (jumps.empty() || x > jumps.back().place + 2 * beside)
      jumps.push_back({x, start(x + beside) - start(x - beside)});
  if (domain.periodic())
    jumps.push_back({domain.left, start(domain.left) - start(domain.right)});
  if (domain.periodic() || !makes_shocks(problem.equation))
    return;
  if (ends.left_value &&
      !lets_waves_out(problem, domain.left, start(domain.left), ends.left_value(0)))
    jumps.push_back({domain.left, start(domain.left) - ends.left_value(0)});
  if (ends.right_value &&
      !lets_waves_out(problem, domain.right, start(domain.right), ends.right_value(0)))
    jumps.push_back({domain.right, ends.right_value(0) - start(domain.right)});
}

} // namespace ostrovsky::internal
