#pragma once

#include "Spline/Patch.h"

namespace igapml::spline {

/// The parameters of a tensor-product grid, direction by direction.
using Parameters = std::array<std::vector<double>, 3>;

inline Extents extentsOf(const Parameters& parameters) {
  return {count(parameters[0]), count(parameters[1]), count(parameters[2])};
}

Parameters greville(const Bases& bases);
Parameters subdivided(const Bases& bases, int parts);

/// One basis at many parameters.
struct Sampling {
  Sampling() = default;
  Sampling(const Basis& basis, const std::vector<double>& parameters);

  /// Degree + 1.
  int order = 1;
  /// The functions that are not zero at some parameter are `offset` to `offset + functions - 1`.
  int offset = 0;
  int functions = 0;
  /// For each parameter, its first function, counted from `offset`.
  std::vector<int> first;
  /// order x parameters.
  Eigen::MatrixXd values;
  Eigen::MatrixXd derivatives;
};

/// Evaluates splines on a grid, one direction at a time. Coefficients and values have a row for
/// each component, and a column for each function or point in flatIndex order.
class Grid {
public:
  Grid(const Bases& bases, const Parameters& parameters);

  /// The values, or the derivatives along the direction `derivative`.
  [[nodiscard]] Eigen::MatrixXd apply(const Eigen::Ref<const Eigen::MatrixXd>& coefficients,
                                      int derivative = -1) const;
  /// Adds to each function's coefficient the sum over the points of its value times `values`.
  void addTransposed(Eigen::MatrixXd values, Eigen::Ref<Eigen::MatrixXd> coefficients) const;

  [[nodiscard]] const Sampling& sampling(int direction) const { return samplings_[direction]; }

private:
  std::array<Sampling, 3> samplings_;
  /// The functions that reach the grid.
  std::vector<int> window_;
};

/// A patch on a grid, with a column for each point.
struct Frames {
  Eigen::Matrix3Xd positions;
  std::array<Eigen::Matrix3Xd, 3> tangents;
  /// The weight function W, and its derivatives divided by it.
  Eigen::VectorXd weights;
  Eigen::Matrix3Xd weightDerivatives;

  [[nodiscard]] int size() const { return static_cast<int>(weights.size()); }
  [[nodiscard]] Eigen::Matrix3d jacobian(int point) const {
    Eigen::Matrix3d matrix;
    matrix << tangents[0].col(point), tangents[1].col(point), tangents[2].col(point);
    return matrix;
  }
};

Frames evaluate(const Patch& patch, const Parameters& parameters);
Eigen::Matrix3Xd positions(const Patch& patch, const Parameters& parameters);

} // namespace igapml::spline
