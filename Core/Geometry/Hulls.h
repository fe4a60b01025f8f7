#pragma once

#include "Base/Types.h"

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

using Boxes = std::vector<Eigen::AlignedBox3d>;
/// Takes the numbers of two boxes, and returns true to end the search.
using PairVisitor = std::function<bool(int, int)>;

/// Visits each box of the first list with each of the second that it overlaps.
void forOverlaps(const Boxes& first, const Boxes& second, const PairVisitor& visit);
/// Visits each overlapping pair within one list, once.
void forOverlaps(const Boxes& boxes, const PairVisitor& visit);

} // namespace igapml::geometry
