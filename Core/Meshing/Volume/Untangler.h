#pragma once

#include "Meshing/Cells.h"
#include "Meshing/Volume/Jacobians.h"

namespace igapml::meshing {

/// Makes room for curved faces in the cells behind them. It moves corners, and bends edges and
/// faces, each by its mode of lowest degree, so that the cells' maps stay smooth.
class Untangler {
public:
  /// `flat` has the control points of the same cells when straight. Corners are the first nodes.
  Untangler(Cells& cells, const Eigen::Matrix3Xd& flat, const std::vector<bool>& fixed);

  void untangle();
  /// The cells that are invalid, or whose Jacobian falls below this share of its largest.
  [[nodiscard]] std::vector<int> poorCells(double ratio);
  /// Flattens cells, their faces on the surface too, until none is poor. False if that fails.
  bool flatten(double ratio);
  /// The least share in any cell.
  [[nodiscard]] double smallestRatio() const;

private:
  struct State {
    /// The determinant when straight, and its least and greatest now.
    double straight = 0;
    double least = 0;
    double most = 0;
    bool stale = true;
    bool proven = false;
  };

  [[nodiscard]] Eigen::Matrix3Xd netOf(int cell) const {
    return cells_.points(Eigen::all, cells_.nodes.col(cell));
  }
  [[nodiscard]] int cornerOf(int cell, int k) const { return cells_.nodes(cornerRows_[k], cell); }
  void refresh();
  /// Of the corner, edge or face of a cell whose corners are the bits of `mask`.
  void improve(int cell, int mask);

  Cells& cells_;
  const Eigen::Matrix3Xd& flat_;
  const std::vector<bool>& fixed_;
  Jacobians jacobians_;
  std::array<int, 4> cornerRows_{};
  /// For each mask, its mode's Bernstein coefficients, and its gradient at the samples.
  std::array<Eigen::VectorXd, 15> modes_;
  std::array<Eigen::VectorXd, 15> gradients_;
  std::vector<std::vector<int>> cellsAt_;
  std::vector<State> states_;
};

} // namespace igapml::meshing
