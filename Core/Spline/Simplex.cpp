#include "Spline/Simplex.h"

#include "Spline/Patch.h"
#include "Spline/Quadrature.h"

#include <Eigen/Dense>

namespace igapml::spline {
namespace {

/// Gauss-Jacobi points on [0, 1] for the weight (1 - t)^power, after Golub and Welsch.
Rule jacobiRule(int order, double power) {
  Eigen::MatrixXd recurrence = Eigen::MatrixXd::Zero(order, order);
  recurrence(0, 0) = -power / (power + 2);
  for (int n = 1; n < order; ++n) {
    const double s = 2 * n + power;
    recurrence(n, n) = -power * power / (s * (s + 2));
    recurrence(n, n - 1) = 2 * n * (n + power) / (s * std::sqrt(s * s - 1));
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> spectrum(recurrence);
  Rule rule;
  for (int n = 0; n < order; ++n) {
    rule.points.push_back((spectrum.eigenvalues()[n] + 1) / 2);
    rule.weights.push_back(std::pow(spectrum.eigenvectors()(0, n), 2) / (power + 1));
  }
  return rule;
}

} // namespace

std::vector<Powers> lattice(int dimension, int degree) {
  std::vector<Powers> all;
  for (int k = 0; k <= (dimension > 2 ? degree : 0); ++k) {
    for (int j = 0; j <= (dimension > 1 ? degree - k : 0); ++j) {
      for (int i = 0; i <= degree - j - k; ++i) {
        all.push_back({degree - i - j - k, i, j, k});
      }
    }
  }
  return all;
}

Eigen::Matrix3Xd latticePoints(int dimension, int degree) {
  const std::vector<Powers> all = lattice(dimension, degree);
  Eigen::Matrix3Xd points(3, all.size());
  for (int n = 0; n < count(all); ++n) {
    points.col(n) = Vector3(all[n][1], all[n][2], all[n][3]) / std::max(degree, 1);
  }
  return points;
}

Eigen::MatrixXd bernstein(int dimension, int degree, const Eigen::Matrix3Xd& points,
                          int derivative) {
  const std::vector<Powers> all = lattice(dimension, degree);
  Eigen::MatrixXd values(all.size(), points.cols());
  // Column n + 1 holds each coordinate to the power n, over n!; column 0 is zero.
  Eigen::Array4Xd terms = Eigen::Array4Xd::Zero(4, degree + 2);
  terms.col(1).setOnes();
  const double factorial = std::tgamma(degree + 1);
  for (Index q = 0; q < points.cols(); ++q) {
    const Eigen::Array4d shares(1 - points.col(q).sum(), points(0, q), points(1, q), points(2, q));
    for (int n = 1; n <= degree; ++n) {
      terms.col(n + 1) = terms.col(n) * shares / n;
    }
    const auto product = [&](Powers powers, int lowered) {
      if (lowered >= 0) {
        --powers[lowered];
      }
      return factorial * terms(0, powers[0] + 1) * terms(1, powers[1] + 1) *
             terms(2, powers[2] + 1) * terms(3, powers[3] + 1);
    };
    for (int n = 0; n < count(all); ++n) {
      values(n, q) = derivative < 0 ? product(all[n], -1)
                                    : product(all[n], derivative + 1) - product(all[n], 0);
    }
  }
  return values;
}

Eigen::MatrixXd latticeToBernstein(int dimension, int degree) {
  return bernstein(dimension, degree, latticePoints(dimension, degree)).inverse();
}

Eigen::MatrixXd elevation(int dimension, int degree) {
  const std::vector<Powers> lower = lattice(dimension, degree);
  const std::vector<Powers> higher = lattice(dimension, degree + 1);
  Eigen::MatrixXd shares = Eigen::MatrixXd::Zero(count(lower), count(higher));
  for (int n = 0; n < count(lower); ++n) {
    for (int corner = 0; corner <= dimension; ++corner) {
      Powers raised = lower[n];
      const double share = ++raised[corner] / (degree + 1.0);
      shares(n, std::ranges::find(higher, raised) - higher.begin()) = share;
    }
  }
  return shares;
}

Eigen::Matrix3Xd nodalPoints(int dimension, int degree) {
  const std::vector<Powers> all = lattice(dimension, degree);
  Eigen::Matrix3Xd points(3, all.size());
  for (int n = 0; n < count(all); ++n) {
    // After Blyth and Pozrikidis: the corners that are used share what the 1D points leave over.
    const Eigen::Array4d powers = Eigen::Array4i(all[n].data()).cast<double>();
    const Eigen::Array4d along = (1 - (pi / degree * powers).cos()) / 2;
    points.col(n) = (along + powers.min(1) * (1 - along.sum()) / powers.min(1).sum()).tail<3>();
  }
  return points;
}

Eigen::MatrixXd nodalToBernstein(int dimension, int degree) {
  return bernstein(dimension, degree, nodalPoints(dimension, degree)).inverse();
}

SimplexRule simplexRule(int dimension, int order) {
  std::array<Rule, 3> along;
  for (int d = 0; d < 3; ++d) {
    along[d] = d < dimension ? jacobiRule(order, d) : Rule{{0}, {1}};
  }
  const TensorRule cube = tensorRule(along);
  SimplexRule rule{Eigen::Matrix3Xd(3, cube.weights.size()), cube.weights};
  forEachIndex(extentsOf(cube.parameters), [&](Extents at, int flat) {
    const double z = along[2].points[at[2]];
    const double y = along[1].points[at[1]] * (1 - z);
    rule.points.col(flat) << along[0].points[at[0]] * (1 - y - z), y, z;
  });
  return rule;
}

} // namespace igapml::spline
