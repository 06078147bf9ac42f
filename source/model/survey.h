#pragma once

#include <functional>
#include <vector>

namespace ostrovsky::internal {

struct Interval {
  double start, end;
  double length() const { return end - start; }
};

/// Where to look at a function: evenly, and closely around landmarks.
struct SurveyPoints {
  SurveyPoints(Interval range, int even_count, std::vector<double> landmarks);

  Interval range;
  std::vector<double> all; ///< Sorted.
};

/// The shape of a function of one variable, however narrow its features, as long as one of the
/// points touches each. Values that are not finite count as zero; other checks report them.
class Survey {
public:
  using Function = std::function<double(double)>;

  /// `corners` are known breaks. Detail far below `least_size` is passed over.
  Survey(const Function &function, const SurveyPoints &points,
         const std::vector<double> &corners = {}, double least_size = 0);

  /// What a Gauss rule on each cell of a mesh misses.
  struct Misfit {
    double integral = 0; ///< Of ∫f, as the root of the sum of squares over the cells.
    double norm = 0;     ///< The L² distance from the polynomials through the rule's points.
    double place = 0;    ///< Where that is largest.
  };
  Misfit misfit(const std::function<Interval(double)> &cell_at, int rule_size) const;

  double operator()(double at) const;

  /// Cover the range. On each, a polynomial of degree 7 follows the function to 0.1 %.
  std::vector<Interval> panels;
  /// Where the function jumps or is unbounded.
  std::vector<double> breaks;
  double min = 0, max = 0;
  double peak_at = 0; ///< Of |f|.
  double swing = 0;   ///< max |∫f|, from the start on.
  double area = 0;    ///< ∫|f|

private:
  struct Samples;

  void refine(Interval panel, const Samples &samples, double size);
  void find_breaks_between_panels(double size);

  Function function;
  double narrowest, integral = 0;
};

/// Sorted, without those outside the range or within round-off of its ends or of each other.
std::vector<double> distinct_inside(std::vector<double> points, Interval range);

} // namespace ostrovsky::internal
