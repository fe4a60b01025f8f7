#pragma once

#include "Base/Types.h"

#include <vector>

namespace igapml::meshing {

/// The region of the open fluid and of the layer. The inside of part i is region firstInterior + i.
inline constexpr int openFluid = 0;
inline constexpr int layerRegion = 1;
inline constexpr int firstInterior = 2;

/// Curved tetrahedra, or triangles in the meridian half-plane z = 0, y >= 0, that fill the fluid
/// inside a convex artificial boundary. Each is a Bernstein polynomial map with a positive
/// Jacobian. Lists of nodes have a column for each cell or face, in the order of spline::lattice.
struct Cells {
  /// 2 or 3; 0 if there are none.
  int dimension = 0;
  int degree = 0;
  /// The control point of each node, which all cells that meet there share. On the axis, y is 0.
  Eigen::Matrix3Xd points;
  Eigen::MatrixXi nodes;
  std::vector<int> regions;

  /// The sides of cells on the parts' surfaces, and for each its part. Their normals point out of
  /// the part: (1 - 0) x (2 - 0) for a triangle's corners, and z x (1 - 0) for a segment's.
  Eigen::MatrixXi faces;
  std::vector<int> parts;

  /// The sides of cells on the artificial boundary, likewise facing out.
  Eigen::MatrixXi outerFaces;
  /// For each node on those, the control value of the boundary's unit normal; zero for the rest.
  Eigen::Matrix3Xd directions;
  /// For each face of a tetrahedron in turn, the steps by which its control points would follow the
  /// true surface better at one more degree. It may be empty.
  Eigen::Matrix3Xd misfits{};
  /// For each face, its number among the domain's tags. It is empty if those are the parts.
  std::vector<int> tags{};

  [[nodiscard]] int tagOf(int face) const { return (tags.empty() ? parts : tags)[face]; }

  [[nodiscard]] int size() const { return static_cast<int>(nodes.cols()); }
};

} // namespace igapml::meshing
