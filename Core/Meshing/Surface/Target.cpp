#include "Meshing/Surface/Target.h"

#include <utility>

namespace igapml::meshing {
namespace {

/// For each side, how far the surface's middle is from the straight one, times four.
Triangle bulgesOf(const Triangle& corners, const Triangle& middles) {
  Triangle bulges;
  for (int k = 0; k < 3; ++k) {
    bulges[k] = 4 * middles[k] - 2 * (corners[k] + corners[after(k)]);
  }
  return bulges;
}

Vector3 bulgeAt(const Triangle& bulges, const Vector3& s) {
  return mixed(bulges, {s[0] * s[1], s[1] * s[2], s[2] * s[0]});
}

} // namespace

PartTarget::PartTarget(Tessellation partTessellation, Features partFeatures) {
  tessellation = std::move(partTessellation);
  features = std::move(partFeatures);
  for (int t = 0; t < count(tessellation.triangles); ++t) {
    members_.resize(std::max(count(members_), features.sheets[t] + 1));
    members_[features.sheets[t]].push_back(t);
  }
  for (const std::vector<int>& members : members_) {
    std::vector<Eigen::AlignedBox3d> boxes;
    boxes.reserve(members.size());
    for (const int t : members) {
      const Triangle corners = tessellation.corners(t);
      boxes.push_back(boxAround(corners));
      for (int k = 0; k < 3 && !tessellation.faceted(); ++k) {
        boxes.back().extend(2 * tessellation.middles[t][k] - (corners[k] + corners[after(k)]) / 2);
      }
    }
    trees_.emplace_back(boxes);
  }
}

Vector3 PartTarget::pseudonormal(const Vector3& point, int sheet) const {
  const Vector3 rounding = Vector3::Constant(1e-12 * point.norm());
  Vector3 sum = Vector3::Zero();
  trees_[sheet].overlapping(
      Eigen::AlignedBox3d(point - rounding, point + rounding), [&](int member) {
        const Triangle corners = tessellation.corners(members_[sheet][member]);
        const Vector3 shares = nearestShares(corners, point);
        if ((mixed(corners, shares) - point).norm() < 1e-6 * longestSide(corners)) {
          int k = 0;
          const double angle =
              shares.maxCoeff(&k) < 1 - 1e-6
                  ? pi
                  : angleBetween(corners[after(k)] - corners[k], corners[before(k)] - corners[k]);
          sum += angle * areaVector(corners).normalized();
        }
      });
  return sum;
}

ClosestPoint PartTarget::nearest(const Vector3& point, const Vector3& facing, int sheet) const {
  double least = std::numeric_limits<double>::infinity();
  ClosestPoint closest{point, facing};
  trees_[sheet].search(
      least,
      [&](const Eigen::AlignedBox3d& box, double) { return box.squaredExteriorDistance(point); },
      [&](int member) {
        const int t = members_[sheet][member];
        if (centroid(tessellation.normals[t]).dot(facing) <= 0) {
          return;
        }
        const Triangle corners = tessellation.corners(t);
        Vector3 shares = nearestShares(corners, point);
        Vector3 found = mixed(corners, shares);
        if (!tessellation.faceted()) {
          const Triangle bulges = bulgesOf(corners, tessellation.middles[t]);
          found += bulgeAt(bulges, shares);
          // Newton's method: each step goes to the nearest point of the tangent triangle.
          for (int step = 0; step < 4; ++step) {
            const Vector3 bulge = bulgeAt(bulges, shares);
            Triangle tangent;
            for (int k = 0; k < 3; ++k) {
              tangent[k] = corners[k] + shares[after(k)] * bulges[k] +
                           shares[before(k)] * bulges[before(k)] - bulge;
            }
            const Vector3 last = std::exchange(shares, nearestShares(tangent, point));
            found = mixed(corners, shares) + bulgeAt(bulges, shares);
            if ((shares - last).squaredNorm() < 1e-5 || (found - point).squaredNorm() > 4 * least) {
              break;
            }
          }
        }
        if (const double distance = (found - point).squaredNorm(); distance < least) {
          least = distance;
          closest = {found, mixed(tessellation.normals[t], shares)};
        }
      });
  closest.normal.normalize();
  return closest;
}

} // namespace igapml::meshing
