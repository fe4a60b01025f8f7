#include "Spline/Quadrature.h"

namespace igapml::spline {
namespace {

/// On [0, 1], by Newton's method on the Legendre polynomial.
Rule unitGaussRule(int n) {
  Rule rule;
  for (int i = 0; i < n; ++i) {
    double x = -std::cos(pi * (i + 0.75) / (n + 0.5));
    double derivative = 1;
    for (int step = 0; step < 6; ++step) {
      const double value = std::legendre(n, x);
      derivative = n * (x * value - std::legendre(n - 1, x)) / (x * x - 1);
      x -= value / derivative;
    }
    rule.points.push_back((x + 1) / 2);
    rule.weights.push_back(1 / ((1 - x * x) * derivative * derivative));
  }
  return rule;
}

} // namespace

Rule gaussRule(const std::vector<double>& breaks, int pointsPerElement) {
  const Rule unit = unitGaussRule(pointsPerElement);
  Rule rule;
  for (int e = 0; e + 1 < count(breaks); ++e) {
    const double width = breaks[e + 1] - breaks[e];
    for (int q = 0; q < pointsPerElement; ++q) {
      rule.points.push_back(breaks[e] + width * unit.points[q]);
      rule.weights.push_back(width * unit.weights[q]);
    }
  }
  return rule;
}

Rule gaussRule(const Basis& basis, int extra) {
  return gaussRule(breaks(basis), basis.absent() ? 1 : basis.degree + extra);
}

TensorRule tensorRule(const std::array<Rule, 3>& rules) {
  TensorRule rule{{rules[0].points, rules[1].points, rules[2].points}, {}};
  const Extents extents = extentsOf(rule.parameters);
  rule.weights.resize(product(extents));
  forEachIndex(extents, [&](Extents at, int flat) {
    rule.weights[flat] =
        rules[0].weights[at[0]] * rules[1].weights[at[1]] * rules[2].weights[at[2]];
  });
  return rule;
}

TensorRule gaussRule(const Bases& bases, int extra) {
  return tensorRule(
      {gaussRule(bases[0], extra), gaussRule(bases[1], extra), gaussRule(bases[2], extra)});
}

} // namespace igapml::spline
