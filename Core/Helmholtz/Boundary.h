#pragma once

#include "Domain/Space.h"
#include "Helmholtz/Solution.h"
#include "Spline/Grid.h"

namespace igapml::helmholtz {

/// A quadrature rule on the body's surface, in local coordinates, and the field's functions there.
/// Those of all the blocks on the body are numbered in one list.
struct Boundary {
  explicit Boundary(const domain::Domain& domain);

  /// A few rows of points of one block.
  struct Strip {
    spline::Grid grid;
    int firstPoint = 0;
    int points = 0;
    /// Of the whole block.
    int firstFunction = 0;
    int functions = 0;
  };

  std::vector<Strip> strips;
  Eigen::Matrix3Xd points;
  /// The normal into the fluid, times the area that the point stands for: on a meridian, its
  /// ring's.
  Eigen::Matrix3Xd areas;
  /// 1 / W at each point, and w for each function.
  Eigen::VectorXd inverseWeights;
  Eigen::VectorXd weights;

  [[nodiscard]] int size() const { return static_cast<int>(points.cols()); }

  /// Each function's node.
  [[nodiscard]] static std::vector<int> nodesIn(const domain::Domain& domain,
                                                const domain::Space& space);
  /// Adds to `sums` (rows x functions) the sum over one strip of `values` (rows x points) times
  /// N / W; the caller multiplies by `weights` at the end.
  void addTested(const Strip& strip, Eigen::MatrixXd values, Eigen::MatrixXd& sums) const;
  /// The sum over all points of complex `values` times each function.
  [[nodiscard]] Eigen::MatrixXcd tested(const Eigen::MatrixXcd& values) const;
  /// A trace at the points: modes x points.
  [[nodiscard]] Eigen::MatrixXcd sampled(const Coefficients& trace) const;
};

/// Complex rows as twice as many real ones, and back.
Eigen::MatrixXd asReal(const Eigen::MatrixXcd& matrix);
Eigen::MatrixXcd asComplex(const Eigen::MatrixXd& matrix);

} // namespace igapml::helmholtz
