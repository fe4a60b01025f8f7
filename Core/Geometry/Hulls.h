#pragma once

#include "Base/Types.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace igapml::geometry {

using PointsRef = Eigen::Ref<const Eigen::Matrix3Xd>;

/// A point where the convex hulls of two sets of points are within `distance`, if there is one.
std::optional<Vector3> hullsMeet(const PointsRef& first, const PointsRef& second, double distance);

inline Eigen::AlignedBox3d boxAround(const PointsRef& points, double margin = 0) {
  return {points.rowwise().minCoeff().array() - margin,
          points.rowwise().maxCoeff().array() + margin};
}

inline double distanceToSegment(const Vector3& point, const Vector3& from, const Vector3& to) {
  const Vector3 chord = to - from;
  const double along = chord.isZero(0) ? 0 : (point - from).dot(chord) / chord.squaredNorm();
  return (point - from - std::clamp(along, 0.0, 1.0) * chord).norm();
}

using Boxes = std::vector<Eigen::AlignedBox3d>;
/// Takes the numbers of two boxes, and returns true to end the search.
using PairVisitor = std::function<bool(int, int)>;

/// Visits each box of the first list with each of the second that it overlaps.
void forOverlaps(const Boxes& first, const Boxes& second, const PairVisitor& visit);
/// Visits each overlapping pair within one list, once.
void forOverlaps(const Boxes& boxes, const PairVisitor& visit);

} // namespace igapml::geometry
