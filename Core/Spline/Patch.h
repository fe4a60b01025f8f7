#pragma once

#include "Spline/Basis.h"

namespace igapml::spline {

using Extents = std::array<int, 3>;
using Bases = std::array<Basis, 3>;

inline Extents extentsOf(const Bases& bases) {
  return {bases[0].size(), bases[1].size(), bases[2].size()};
}

/// The position of (i, j, k) in a tensor-product array; the last index runs fastest.
inline int flatIndex(const Extents& extents, int i, int j, int k) {
  return (i * extents[1] + j) * extents[2] + k;
}

inline int flatIndex(const Extents& extents, const Extents& index) {
  return flatIndex(extents, index[0], index[1], index[2]);
}

inline int product(const Extents& extents) {
  return extents[0] * extents[1] * extents[2];
}

/// Calls `visit(index, flat)` for every entry of a tensor-product array, in storage order.
template <class Visitor>
void forEachIndex(const Extents& extents, const Visitor& visit) {
  int flat = 0;
  for (int i = 0; i < extents[0]; ++i) {
    for (int j = 0; j < extents[1]; ++j) {
      for (int k = 0; k < extents[2]; ++k) {
        visit(Extents{i, j, k}, flat++);
      }
    }
  }
}

/// A NURBS curve, surface or volume. The directions that it lacks have an absent basis.
struct Patch {
  Bases bases;
  /// Homogeneous control points (w x, w y, w z, w), one a column, in flatIndex order.
  Eigen::Matrix4Xd net;

  [[nodiscard]] Extents extents() const { return extentsOf(bases); }
  [[nodiscard]] int size() const { return static_cast<int>(net.cols()); }
  [[nodiscard]] Vector3 point(int i) const { return net.col(i).head<3>() / net(3, i); }
  [[nodiscard]] double weight(int i) const { return net(3, i); }
  [[nodiscard]] Eigen::Matrix3Xd points() const { return net.colwise().hnormalized(); }
  void setPoint(int i, const Vector3& point) { net.col(i).head<3>() = point * net(3, i); }

  bool operator==(const Patch& other) const { return bases == other.bases && net == other.net; }
};

/// A control point in homogeneous form.
inline Vector4 weighted(const Vector3& point, double weight = 1) {
  return {weight * point.x(), weight * point.y(), weight * point.z(), weight};
}

/// A point of a patch, with the derivative along each direction as a column.
template <class Scalar>
struct Frame {
  Eigen::Vector3<Scalar> position;
  Eigen::Matrix3<Scalar> tangents;
};

/// Complex parameters continue the patch analytically; the solver itself never needs them.
template <class Scalar>
Frame<Scalar> evaluate(const Patch& patch, const std::array<Scalar, 3>& parameters);

inline Frame<double> evaluate(const Patch& patch, double u, double v = 0, double w = 0) {
  return evaluate<double>(patch, {u, v, w});
}

/// The numbers of the control points at the start (`end` 0) or the end (1) of a direction.
std::vector<int> sideIndices(const Extents& extents, int direction, int end);
/// The boundary there, with that direction absent.
Patch side(const Patch& patch, int direction, int end);

Patch reversed(const Patch& patch, int direction);
Patch swapped(const Patch& patch, int first, int second);
Patch transformed(Patch patch, const Eigen::Affine3d& map);

/// The patch with the same bases and weights, and other control points.
Patch withPoints(Patch patch, const Eigen::Matrix3Xd& points);
/// Straight lines along `direction`, which both patches lack, from the first to the second.
Patch loft(const Patch& first, const Patch& second, int direction);

/// The box around the control points, which holds the patches.
Eigen::AlignedBox3d bounds(const std::vector<Patch>& patches);

/// Whether the bases are valid, the net fits them, and it is finite with positive weights.
bool valid(const Patch& patch);

} // namespace igapml::spline
