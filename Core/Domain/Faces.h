#pragma once

#include "Domain/Domain.h"

namespace igapml::domain {

/// A piece of a part's surface, with the field's bases there and u x v pointing out of the part.
struct Face {
  spline::Patch patch;
  int tag = 0;
  /// The block that starts on it, or else its column among the cells' faces; the other is -1.
  int block = -1;
  int cellFace = -1;
};

/// The faces whose tags `wanted` picks, in the order of their blocks or columns.
std::vector<Face> facesOf(const Domain& domain, const std::function<bool(int)>& wanted);

/// Those between the parts and the open fluid, or a seabed.
std::vector<Face> outermostFaces(const Domain& domain);

/// The sides of cells as Bezier patches: a segment is a meridian, and a triangle is a square whose
/// side v = 1 is collapsed.
class CellSides {
public:
  explicit CellSides(const meshing::Cells& cells);

  /// The patch's functions x the side's own: the coefficients of each of those.
  [[nodiscard]] const Eigen::MatrixXd& expansion() const { return expansion_; }
  [[nodiscard]] const spline::Bases& bases() const { return bases_; }
  /// `points` has a column for each of the side's own functions.
  [[nodiscard]] spline::Patch patch(const Eigen::Matrix3Xd& points) const;

private:
  spline::Bases bases_;
  Eigen::MatrixXd expansion_;
};

} // namespace igapml::domain
