#include "Linear/Reduced/Chebyshev.h"

namespace igapml::linear {

std::vector<double> Chebyshev::points() const {
  std::vector<double> all(size);
  for (int j = 0; j < size; ++j) {
    all[j] = std::lerp(low, high, (1 - std::cos(pi * (j + 0.5) / size)) / 2);
  }
  return all;
}

Eigen::MatrixXd Chebyshev::toPowers(double centre, double reach, int powers) const {
  const double half = (high - low) / 2;
  // Row n has T_n(t), for t = (x - low) / half - 1, by the three-term recurrence.
  Eigen::MatrixXd terms = Eigen::MatrixXd::Zero(size, powers);
  terms(0, 0) = 1;
  for (int n = 1; n < size; ++n) {
    terms.row(n) = ((centre - low) / half - 1) * terms.row(n - 1);
    terms.row(n).tail(powers - 1) += reach / half * terms.row(n - 1).head(powers - 1);
    if (n > 1) {
      terms.row(n) = 2 * terms.row(n) - terms.row(n - 2);
    }
  }
  const Eigen::MatrixXd toTerms = Eigen::MatrixXd::NullaryExpr(size, size, [&](Index j, Index n) {
    const double angle = pi - pi * (static_cast<double>(j) + 0.5) / size;
    return (n == 0 ? 1.0 : 2.0) / size * std::cos(static_cast<double>(n) * angle);
  });
  return toTerms * terms;
}

} // namespace igapml::linear
