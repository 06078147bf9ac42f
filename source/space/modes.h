#pragma once

#include "base/field.h"
#include "kernels/kernels.h"

#include <ostrovsky/problem.h>

#include <map>
#include <memory>

namespace ostrovsky::internal {

/// The modes in y (see model/transverse.h), and the transforms between them and the lines. Each has
/// the mean square one on the lines. So the first is the mean over y, and norms are per unit of
/// width. One dimension has that mode alone. An object serves one thread.
class Modes {
public:
  explicit Modes(const Transverse &transverse = {});
  ~Modes();

  /// The value of each mode. Throws an InputError outside the domain.
  std::vector<double> shapes_at(double y) const;

  /// In place, for an array [mode][size] or [line][size].
  void to_lines(double *values, std::size_t size) const;
  void to_modes(double *values, std::size_t size) const;
  /// Of a boundary datum: the function of y and t if there is one, else that of t.
  std::vector<double> of_datum(const TimeFunction &plain, const SpaceTimeFunction &across,
                               double time) const;

  /// For work that treats all lines alike, on a few aligned vectors of each mode, `stride` apart.
  /// The lines come side by side, in an order of the transform's own, and last until the next call.
  const double *on_lines(const double *modes, std::size_t stride, int width) const;
  /// The way back. It may overwrite the lines.
  void from_lines(double *values, int width, double *modes, std::size_t stride) const;

  const int count;
  const std::vector<double> lines;

private:
  struct Plans;
  Plans &plans_for(int width) const;

  const double start, span;
  const bool has_walls;
  const kernels::Table &kernel;
  std::vector<std::size_t> line_of_row;
  std::vector<kernels::RowPair> into_spectrum, out_of_spectrum;
  mutable std::map<int, std::unique_ptr<Plans>> plans;
};

} // namespace ostrovsky::internal
