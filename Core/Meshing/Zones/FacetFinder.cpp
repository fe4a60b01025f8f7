#include "Meshing/Zones/FacetFinder.h"

#include "Meshing/Triangle.h"

namespace igapml::meshing {

FacetFinder::FacetFinder(const Eigen::Matrix3Xd& points, const Eigen::Matrix3Xi& triangles)
    : points_(points), triangles_(triangles) {
  geometry::Boxes boxes;
  boxes.reserve(triangles.cols());
  for (const auto& own : triangles.colwise()) {
    boxes.push_back(
        boxAround(Triangle{points.col(own[0]), points.col(own[1]), points.col(own[2])}));
  }
  tree_ = geometry::BoxTree(boxes);
}

FacetFinder::Found FacetFinder::closestTo(const Vector3& point) const {
  Found found;
  double least = HUGE_VAL;
  tree_.search(
      least,
      [&](const Eigen::AlignedBox3d& box, double) { return box.squaredExteriorDistance(point); },
      [&](int t) {
        const Triangle corners{points_.col(triangles_(0, t)), points_.col(triangles_(1, t)),
                               points_.col(triangles_(2, t))};
        const Vector3 shares = nearestShares(corners, point);
        if (const double square = (mixed(corners, shares) - point).squaredNorm(); square < least) {
          least = square;
          found = {t, shares, std::sqrt(square)};
        }
      });
  return found;
}

} // namespace igapml::meshing
