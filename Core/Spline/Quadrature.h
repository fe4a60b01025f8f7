#pragma once

#include "Spline/Grid.h"

namespace igapml::spline {

struct Rule {
  std::vector<double> points;
  std::vector<double> weights;
};

/// Gauss-Legendre points on each interval between `breaks`.
Rule gaussRule(const std::vector<double>& breaks, int pointsPerElement);
/// Degree + `extra` points on each element; one point if the basis is absent.
Rule gaussRule(const Basis& basis, int extra);

struct TensorRule {
  Parameters parameters;
  /// In flatIndex order.
  Eigen::VectorXd weights;
};

TensorRule tensorRule(const std::array<Rule, 3>& rules);
TensorRule gaussRule(const Bases& bases, int extra);

} // namespace igapml::spline
