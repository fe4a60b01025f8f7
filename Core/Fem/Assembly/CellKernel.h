#pragma once

#include "Fem/Assembly/BlockKernel.h"
#include "Spline/Simplex.h"

#include <optional>

namespace igapml::fem {

/// The matrices of single cells, and of the layer's blocks on their triangles.
class CellKernel {
public:
  explicit CellKernel(const Space& space);

  /// `net` has the cell's control points.
  [[nodiscard]] Eigen::MatrixXcd cell(const Eigen::Matrix3Xd& net,
                                      const Integrand& integrand) const;

  /// A whole block on a triangle, which the kernel has just integrated as one tile, in its own
  /// dofs.
  [[nodiscard]] Eigen::MatrixXcd prism(const BlockKernel& kernel, const Tile& tile) const;

private:
  [[nodiscard]] std::vector<PointGeometry> geometryOf(const Eigen::Matrix3Xd& net) const;
  /// Nothing unless the cell is a straight tetrahedron, whose form is the same all over.
  [[nodiscard]] std::optional<Eigen::MatrixXcd> straightCell(const Eigen::Matrix3Xd& net,
                                                             const Integrand& integrand) const;
  /// The values (kind 0), or the derivatives along direction `kind` - 1.
  [[nodiscard]] auto tableOf(int kind) const {
    return table_.middleCols(kind * rule_.weights.size(), rule_.weights.size());
  }

  int dimension_;
  Measure measure_;
  spline::SimplexRule rule_;
  /// A row for each function, with its values at the rule's points and then its derivatives.
  Eigen::MatrixXd table_;
  /// The same for the Bernstein polynomials of the geometry.
  Eigen::MatrixXd geometry_;
  Eigen::MatrixXd expansion_;
  /// For tetrahedra: where a straight one has its control points, and as a column each, the matrix
  /// of a unit form in each entry of the tensor, and then in the values.
  Eigen::Matrix3Xd lattice_;
  Eigen::MatrixXd unitMatrices_;
};

} // namespace igapml::fem
