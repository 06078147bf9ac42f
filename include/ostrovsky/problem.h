#pragma once

/// \file
/// What is solved: the equation
///
///     u_t + c u_x + α u u_x + α₁ u² u_x − β u_xxx + σ u + d |u| u = γ v + ν u_xx + g,   v_x = u,
///
/// its domain and its data. In two dimensions the right-hand side also has −δ v_yy. An empty
/// function stands for zero.

#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

namespace ostrovsky {

using SpaceFunction = std::function<double(double x)>;               ///< f(x)
using TimeFunction = std::function<double(double t)>;                ///< f(t)
using SpaceTimeFunction = std::function<double(double x, double t)>; ///< f(x, t)

/// A number or a function of x. Numbers let equal cells share their matrices.
class Coefficient {
public:
  /// A constant.
  Coefficient(double value = 0) : constant(value) {}

  /// Anything that can be called with x.
  template <typename Callable,
            typename = std::enable_if_t<std::is_invocable_r_v<double, Callable, double> &&
                                        !std::is_same_v<Callable, Coefficient>>>
  Coefficient(Callable callable) : function(std::move(callable)) {}

  /// The value at x.
  double operator()(double x) const { return function ? function(x) : constant; }
  /// Whether it was made from a number.
  bool is_constant() const { return !function; }
  /// Whether it was made from the number zero.
  bool is_zero() const { return is_constant() && constant == 0; }

private:
  double constant = 0;
  SpaceFunction function;
};

/// A flux f(u), which adds f(u)_x to the left-hand side. Both functions must be finite at u = 0.
struct Flux {
  std::function<double(double u)> value;      ///< f(u)
  std::function<double(double u)> derivative; ///< f′(u)
};

/// Coefficients stand outside the derivatives. Textbook KdV has β = −1.
struct Equation {
  Coefficient alpha;           ///< α
  Coefficient beta;            ///< Zero everywhere or nowhere, and of one sign.
  Coefficient gamma;           ///< Of one sign.
  Coefficient advection_speed; ///< c
  Coefficient cubic;           ///< α₁
  Coefficient damping;         ///< σ
  Coefficient drag;            ///< d
  double viscosity = 0;        ///< ν
  SpaceTimeFunction source;    ///< g
  Flux extra_flux;             ///< Added to c u + α u²/2 + α₁ u³/3.
  /// ν(x) ≥ 0, with which β (ν u_x/β)_x is added to the right-hand side. It needs β ≠ 0.
  Coefficient local_viscosity{};
  Coefficient delta{}; ///< δ, for two dimensions. βδ < 0 is KP-II, and βδ > 0 is KP-I.
};

/// Whether the ends are joined, or take BoundaryData.
enum class Boundary { periodic, bounded };

/// An interval and its mesh.
struct Domain {
  double left = 0;                        ///< The left end.
  double right = 0;                       ///< The right end.
  Boundary boundary = Boundary::periodic; ///< What happens at the ends.
  int cells = 128;                        ///< The number of cells.
  int degree = 8;                         ///< 1 to 15.
  Coefficient cell_size = 1;              ///< Relative size, for a graded mesh.
  /// In place of `cells` and `cell_size`: a mesh that follows the waves, so that
  /// TimeSettings::tolerance holds for space and time together. Degree 11 suits it.
  bool automatic_cells = false;
  int most_cells = 20'000; ///< A cap for that mesh. At it the run warns and goes on.

  /// From end to end.
  double length() const { return right - left; }
  /// Whether the ends are joined.
  bool periodic() const { return boundary == Boundary::periodic; }
};

/// Data of a bounded domain.
struct BoundaryData {
  TimeFunction left_value;     ///< u at the left end.
  TimeFunction right_value;    ///< u at the right end.
  TimeFunction slope;          ///< u_x at the left end if β > 0, at the right end if β < 0.
  TimeFunction antiderivative; ///< v at the right end if γ > 0, at the left end if γ < 0.
  double left_sponge = 0;      ///< Width of an absorbing layer inside the domain.
  double right_sponge = 0;     ///< The same at the right end.
};

/// Whether the two sides in y are joined, or are walls at which u_y = 0.
enum class Sides { periodic, walls };

/// The second dimension, and the data that vary along it. Each function that is set takes the place
/// of its namesake of one dimension; the others hold for every y.
struct Transverse {
  double width = 0; ///< A positive one turns the second dimension on.
  double start = 0; ///< The least y.
  /// Equally spaced lines of constant y: from `start`, or between walls from half a space after it.
  int points = 64;
  Sides boundary = Sides::periodic; ///< What happens at the sides.

  std::function<double(double x, double y)> initial_condition; ///< u at t = 0.
  std::function<double(double x, double y, double t)> source;  ///< g
  std::function<double(double x, double y, double t)>
      exact_solution;                                       ///< To measure errors against.
  std::function<double(double y, double t)> left_value;     ///< See BoundaryData.
  std::function<double(double y, double t)> right_value;    ///< See BoundaryData.
  std::function<double(double y, double t)> slope;          ///< See BoundaryData.
  std::function<double(double y, double t)> antiderivative; ///< See BoundaryData.

  /// Whether there is a second dimension.
  bool exists() const { return width != 0; }
};

/// What to do with the initial mean on a periodic domain with γ ≠ 0, where ∫u must vanish.
enum class Mean { remove, refuse };

/// Where the data may do something that samples would miss. A simulation looks at some thousand
/// points by itself, and closely around these. A parameter file fills them in from its
/// expressions and tables.
struct Landmarks {
  std::vector<double> corners; ///< Times at which the forcing jumps or bends. Steps end on them.
  std::vector<double> times;   ///< Times at or near short pulses of the forcing.
  std::vector<double> places;  ///< At or near narrow features of any function of x.
  std::vector<double> lines{}; ///< The same for y.
};

/// An initial-value problem.
struct Problem {
  Equation equation;                ///< The terms.
  Domain domain;                    ///< The interval and its mesh.
  BoundaryData boundary_data;       ///< Data at the ends, and sponges.
  SpaceFunction initial_condition;  ///< u at t = 0.
  Mean mean = Mean::remove;         ///< For a periodic domain with rotation.
  SpaceTimeFunction exact_solution; ///< If set, errors are measured against it.
  Landmarks landmarks{};            ///< Optional.
  Transverse transverse{};          ///< For two dimensions.

  /// Throws an InputError that names the first thing wrong.
  void check() const;
};

} // namespace ostrovsky
