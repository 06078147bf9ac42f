#include "simulation/solution_view.h"

#include <deal.II/lac/vector.h>

namespace ostrovsky::internal {

void SolutionView::publish(const Diagnostics &per_width) {
  published = per_width;
  for (double *integral : {&published.mass, &published.energy, &published.hamiltonian})
    *integral *= width();
}

std::optional<double> SolutionView::l2_error() const {
  if (!shown_problem.exact_solution)
    return std::nullopt;
  return shown.space->error(u(), time()) * std::sqrt(width());
}

dealii::Vector<double> SolutionView::vector(Variable variable) const {
  const std::vector<double> all =
      shown.space->gather(variable == Variable::u ? u() : shown.space->recovered(variable));
  const std::size_t shapes = shown_problem.domain.degree + 1;
  const std::size_t modes = shown.space->modes().count;
  dealii::Vector<double> mean(all.size() / modes);
  for (std::size_t i = 0; i < mean.size(); ++i)
    mean[i] = all[(i - i % shapes) * modes + i % shapes];
  return mean;
}

std::vector<TimeFunction> SolutionView::course(const std::vector<double> &points,
                                               double wanted) const {
  return course_of([&](const Field &field) { return shown.space->sample(field, points); }, wanted);
}

std::vector<TimeFunction> SolutionView::course_at(const std::vector<double> &x,
                                                  const std::vector<double> &y,
                                                  double wanted) const {
  return course_of([&](const Field &field) { return shown.space->sample(field, x, y); }, wanted);
}

std::vector<TimeFunction>
SolutionView::course_of(const std::function<std::vector<double>(const Field &)> &sample,
                        double wanted) const {
  if (has_stepped)
    return shown.integrator->course(
        {sample, wanted, published.max - published.min, std::max(published.max, -published.min)});
  std::vector<TimeFunction> constants;
  for (const double value : sample(u()))
    constants.emplace_back([value](double) { return value; });
  return constants;
}

} // namespace ostrovsky::internal
