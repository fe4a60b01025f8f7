#pragma once

#include "Helmholtz/Tile.h"
#include "Spline/Simplex.h"

namespace igapml::helmholtz {

/// The matrices of single cells, and of the layer's blocks on their triangles.
class CellMatrices {
public:
  explicit CellMatrices(const meshing::Cells& cells);

  /// `net` has the cell's control points.
  [[nodiscard]] Eigen::MatrixXcd cell(const Eigen::Matrix3Xd& net, const Form& form) const;

  /// A whole block's tile, in the functions of a triangular Space::Part.
  [[nodiscard]] Eigen::MatrixXcd prism(const Tile& tile, const Runs& runs) const;

private:
  int dimension_;
  spline::SimplexRule rule_;
  /// Functions x points.
  Eigen::MatrixXd values_;
  std::array<Eigen::MatrixXd, 3> slopes_;
  Eigen::MatrixXd expansion_;
};

} // namespace igapml::helmholtz
