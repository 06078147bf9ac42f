#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>
#include <vector>

namespace ostrovsky::internal {

/// A function that costs less for many points at once, as one in Python does. It can stand in any
/// std::function, where `values_of` finds it again.
struct ArrayFunction {
  /// Each variable has a value for each point, or one for all.
  using Variables = std::vector<std::vector<double>>;

  template <typename... Numbers>
  double operator()(Numbers... point) const {
    return values({std::vector<double>{point}...})[0];
  }

  std::function<std::vector<double>(const Variables &)> values;
};

inline std::vector<double> as_column(double value) {
  return {value};
}
inline const std::vector<double> &as_column(const std::vector<double> &values) {
  return values;
}
inline double entry_of(double value, std::size_t /*i*/) {
  return value;
}
inline double entry_of(const std::vector<double> &values, std::size_t i) {
  return values[i];
}

/// At many points. Each variable is a number or a vector, and the vectors have one length.
template <typename Signature, typename... Given>
std::vector<double> values_of(const std::function<Signature> &function, const Given &...variables) {
  if ((as_column(variables).empty() || ...))
    return {};
  if (const auto *array_function = function.template target<ArrayFunction>())
    return array_function->values({as_column(variables)...});
  std::vector<double> values(std::max({as_column(variables).size()...}));
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = function(entry_of(variables, i)...);
  return values;
}

/// Any function as one.
template <typename... Numbers>
ArrayFunction as_array_function(const std::function<double(Numbers...)> &function) {
  if (const auto *array_function = function.template target<ArrayFunction>())
    return *array_function;
  return {[function](const ArrayFunction::Variables &variables) {
    std::size_t points = 0;
    for (const std::vector<double> &column : variables)
      points = std::max(points, column.size());
    std::vector<double> values(points);
    std::array<double, sizeof...(Numbers)> point{};
    for (std::size_t i = 0; i < points; ++i) {
      for (std::size_t j = 0; j < point.size(); ++j)
        point[j] = variables[j][std::min(i, variables[j].size() - 1)];
      values[i] = std::apply(function, point);
    }
    return values;
  }};
}

/// The function of the other variable, if the first (0) or the second (1) is held at a value.
std::function<double(double)> holding(const std::function<double(double, double)> &function,
                                      int variable, double value);

/// An ArrayFunction as a table of polynomials on this many panels, which is right to round-off and
/// far cheaper for single points. Panels are divided where that fails. At a jump, and outside the
/// range, the function itself is asked. Any other function is returned as it is.
std::function<double(double)> tabulated(const std::function<double(double)> &function, double start,
                                        double end, int panels);

} // namespace ostrovsky::internal
