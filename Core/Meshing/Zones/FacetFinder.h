#pragma once

#include "Geometry/BoxTree.h"

namespace igapml::meshing {

/// Finds the closest point of some flat triangles, which need not close or have any area.
class FacetFinder {
public:
  /// Both must outlive it.
  FacetFinder(const Eigen::Matrix3Xd& points, const Eigen::Matrix3Xi& triangles);

  struct Found {
    int triangle = 0;
    /// Of its three corners.
    Vector3 shares = Vector3::Zero();
    double distance = HUGE_VAL;
  };
  [[nodiscard]] Found closestTo(const Vector3& point) const;

private:
  const Eigen::Matrix3Xd& points_;
  const Eigen::Matrix3Xi& triangles_;
  geometry::BoxTree tree_;
};

} // namespace igapml::meshing
