#pragma once

#include "Base/Types.h"

#include <vector>

namespace igapml::linear {

/// The polynomial through a function's values at the Chebyshev points of an interval.
struct Chebyshev {
  double low = -1;
  double high = 1;
  int size = 1;

  /// Rising, and all within the interval.
  [[nodiscard]] std::vector<double> points() const;
  /// From those values, in a row, to the polynomial's coefficients in s, where x = centre + s
  /// reach: points x powers. The first column gives its value at the centre.
  [[nodiscard]] Eigen::MatrixXd toPowers(double centre, double reach, int powers) const;
};

} // namespace igapml::linear
