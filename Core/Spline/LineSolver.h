#pragma once

#include "Spline/Grid.h"

namespace igapml::spline {

/// Solves one banded system along every line of a tensor-product array. It does not pivot, which
/// collocation matrices (totally positive) and mass matrices (positive definite) allow.
class LineSolver {
public:
  /// For the matrix of a basis's values at its Greville abscissae.
  static LineSolver collocation(const Basis& basis);
  /// For the mass matrix of a basis on [0, 1].
  static LineSolver mass(const Basis& basis);

  /// `data` has a row for each component and a column for each entry, in flatIndex order.
  void solve(Eigen::MatrixXd& data, const Extents& extents, int direction) const;

private:
  explicit LineSolver(const Basis& basis);
  double& at(int row, int column) { return band_(column - row + width_, row); }
  [[nodiscard]] double at(int row, int column) const { return band_(column - row + width_, row); }
  void factorise();

  int size_;
  int width_;
  Eigen::MatrixXd band_;
};

} // namespace igapml::spline
