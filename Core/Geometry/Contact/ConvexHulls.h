#pragma once

#include "Base/Types.h"

#include <algorithm>
#include <optional>

// Distances to convex hulls, by the method of Gilbert, Johnson and Keerthi (GJK).

namespace igapml::geometry {

using PointsRef = Eigen::Ref<const Eigen::Matrix3Xd>;

/// A point where the convex hulls of two sets of points are within `distance`, if there is one.
std::optional<Vector3> hullsMeet(const PointsRef& first, const PointsRef& second, double distance);

/// The convex hull of some points, which may be flat.
class ConvexHull {
public:
  /// Up to four of its points, from which a search starts.
  using Simplex = Eigen::Matrix<double, 3, Eigen::Dynamic, 0, 3, 4>;

  void add(const Vector3& point);
  [[nodiscard]] Vector3 furthestAlong(const Vector3& direction) const;

  /// Its closest point, or any that is within `enough`. A point inside it is its own closest.
  /// `start` gets the simplex that the search ends on, which shortens that for a point nearby.
  Vector3 closestTo(const Vector3& point, Simplex& start, double enough) const;
  [[nodiscard]] Vector3 closestTo(const Vector3& point) const;

private:
  /// One a row, so that their products with a direction vectorise.
  Eigen::Matrix<double, Eigen::Dynamic, 3> points_;
};

inline double distanceToSegment(const Vector3& point, const Vector3& from, const Vector3& to) {
  const Vector3 chord = to - from;
  const double along = chord.isZero(0) ? 0 : (point - from).dot(chord) / chord.squaredNorm();
  return (point - from - std::clamp(along, 0.0, 1.0) * chord).norm();
}

} // namespace igapml::geometry
