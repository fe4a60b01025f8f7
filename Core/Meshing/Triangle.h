#pragma once

#include "Base/Types.h"

#include <array>
#include <optional>

namespace igapml::meshing {

/// The numbers of a triangle's corners. Side k runs from corner k to the next.
using Triple = std::array<int, 3>;
using Triangle = std::array<Vector3, 3>;

inline int after(int corner) {
  return corner == 2 ? 0 : corner + 1;
}

inline int before(int corner) {
  return corner == 0 ? 2 : corner - 1;
}

inline bool holds(const Triple& triple, int corner) {
  return triple[0] == corner || triple[1] == corner || triple[2] == corner;
}

inline Triangle cornersOf(const std::vector<Vector3>& points, const Triple& triple) {
  return {points[triple[0]], points[triple[1]], points[triple[2]]};
}

/// The normal times twice the area.
inline Vector3 areaVector(const Triangle& t) {
  return (t[1] - t[0]).cross(t[2] - t[0]);
}

inline Vector3 mixed(const Triangle& t, const Vector3& shares) {
  return shares[0] * t[0] + shares[1] * t[1] + shares[2] * t[2];
}

inline Vector3 centroid(const Triangle& t) {
  return (t[0] + t[1] + t[2]) / 3;
}

inline double longestSide(const Triangle& t) {
  return std::max({(t[1] - t[0]).norm(), (t[2] - t[1]).norm(), (t[0] - t[2]).norm()});
}

inline Eigen::AlignedBox3d boxAround(const Triangle& t) {
  return Eigen::AlignedBox3d(t[0]).extend(t[1]).extend(t[2]);
}

/// The barycentric coordinates of the triangle's point that is nearest to `point`.
inline Vector3 nearestShares(const Triangle& t, const Vector3& point) {
  const Vector3 normal = areaVector(t);
  Vector3 shares;
  for (int k = 0; k < 3; ++k) {
    shares[before(k)] = (t[after(k)] - t[k]).cross(point - t[k]).dot(normal);
  }
  if (shares.minCoeff() > 0) {
    return shares / shares.sum();
  }
  Vector3 best(1, 0, 0);
  double least = std::numeric_limits<double>::infinity();
  for (int k = 0; k < 3; ++k) {
    if (shares[before(k)] > 0) {
      continue;
    }
    const Vector3 side = t[after(k)] - t[k];
    const double s = std::clamp(side.dot(point - t[k]) / (side.squaredNorm() + 1e-300), 0.0, 1.0);
    if (const double distance = (t[k] + s * side - point).squaredNorm(); distance < least) {
      least = distance;
      best = (1 - s) * Vector3::Unit(k) + s * Vector3::Unit(after(k));
    }
  }
  return best;
}

/// How far along the segment it passes through the triangle, as a share, if it does.
inline std::optional<double> piercing(const Triangle& t, const Vector3& from, const Vector3& to) {
  const Vector3 normal = areaVector(t);
  const double start = normal.dot(from - t[0]);
  const double end = normal.dot(to - t[0]);
  if (start * end >= 0 || std::abs(start - end) < 1e-9 * normal.norm() * (to - from).norm()) {
    return {};
  }
  const double share = start / (start - end);
  const Vector3 point = from + share * (to - from);
  for (int k = 0; k < 3; ++k) {
    if ((t[after(k)] - t[k]).cross(point - t[k]).dot(normal) < 0) {
      return {};
    }
  }
  return share;
}

} // namespace igapml::meshing
