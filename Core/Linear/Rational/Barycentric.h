#pragma once

#include "Base/Types.h"

#include <vector>

namespace igapml::linear {

/// The rational function r(x) = sum of w_j v_j / (x - x_j), over D(x) = sum of w_j / (x - x_j).
/// It takes any values v_j at the supports x_j, and its poles are the zeros of D.
struct Barycentric {
  /// Rising.
  std::vector<double> supports;
  Eigen::VectorXcd weights;

  /// What each v_j is multiplied by.
  [[nodiscard]] Eigen::VectorXcd shares(double x) const;
  /// 1 / |D|, which the error of a fit follows.
  [[nodiscard]] double sensitivity(double x) const;
  /// The places in an interval where that peaks, the highest first. Sharp poles are among them.
  [[nodiscard]] std::vector<double> weakSpots(double low, double high) const;
};

} // namespace igapml::linear
