#pragma once

/// \file
/// Looking at a solution.

#include <ostrovsky/diagnostics.h>
#include <ostrovsky/problem.h>

#include <optional>
#include <vector>

namespace dealii {
template <int dim, int spacedim>
class DoFHandler;
template <typename Number>
class Vector;
} // namespace dealii

namespace ostrovsky {

/// u, q = u_x, and the antiderivative v.
enum class Variable { u, q, v };

/// The present state of a simulation. Under MPI, `value`, `values`, `l2_error` and `vector` must be
/// called on all ranks, and give all of them the same answer.
class Solution {
public:
  virtual ~Solution() = default;

  /// The time that has been reached.
  virtual double time() const = 0;
  /// The size of the step that led here; zero at the start.
  virtual double last_step() const = 0;
  /// The number of steps so far.
  virtual long steps() const = 0;
  /// Integrals and extremes.
  virtual const Diagnostics &diagnostics() const = 0;

  /// u at points of the domain; on a node, the mean of both sides. In two dimensions: at all
  /// points on the first line, then on the second, and so on.
  virtual std::vector<double> values(const std::vector<double> &points) const = 0;
  /// u at one point.
  double value(double x) const { return values({x}).front(); }
  /// The same in two dimensions.
  double value_at(double x, double y) const { return values_at({x}, {y}).front(); }
  /// The absolute L² distance from the problem's exact solution, if it has one.
  virtual std::optional<double> l2_error() const = 0;

  /// For deal.II's own tools, such as DataOut and VectorTools. The element is FE_DGQLegendre.
  virtual const dealii::DoFHandler<1, 1> &dof_handler() const = 0;
  /// A copy of all coefficients, numbered by `dof_handler`. In two dimensions, of the mean
  /// over y.
  virtual dealii::Vector<double> vector(Variable variable = Variable::u) const = 0;
  /// The boundaries of the present cells, from left to right.
  virtual std::vector<double> nodes() const { return {}; }
  /// u at each point as a function of time within the last step, up to an absolute error of about
  /// `accuracy` beyond that of the step. A small one can cost several steps. Under MPI, call it on
  /// all ranks.
  virtual std::vector<TimeFunction> course(const std::vector<double> &points,
                                           double /*accuracy*/) const {
    std::vector<TimeFunction> constants;
    for (const double value : values(points))
      constants.emplace_back([value](double) { return value; });
    return constants;
  }
  /// The y of each line; none in one dimension.
  virtual std::vector<double> lines() const { return {}; }
  /// u at the points (x[i], y[i]), which may lie between the lines. One dimension ignores y.
  virtual std::vector<double> values_at(const std::vector<double> &x,
                                        const std::vector<double> & /*y*/) const {
    return values(x);
  }
  /// `course` for such points.
  virtual std::vector<TimeFunction> course_at(const std::vector<double> &x,
                                              const std::vector<double> & /*y*/,
                                              double accuracy) const {
    return course(x, accuracy);
  }
};

} // namespace ostrovsky
