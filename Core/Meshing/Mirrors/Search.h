#pragma once

#include "Geometry/Contact/Arrangement.h"
#include "Meshing/Divisions.h"

namespace igapml::meshing {

struct FoundMirror {
  Plane plane;
  /// As in a Mirror.
  std::vector<int> images;
  /// Of the parts from their images, as a root mean square and at most [m].
  double distance = 0;
  double furthest = 0;

  /// Whether to mesh one side for both, where faces may be this far from the true surface [m].
  [[nodiscard]] bool within(double tolerance) const {
    return distance <= 0.03 * tolerance && furthest <= 0.5 * tolerance;
  }
};

/// Up to three planes, square to each other, in which parts of any kind and their materials are
/// symmetric within that tolerance. It tries the coordinate axes and the principal ones, and finds
/// only planes that hold the direction `upright`, unless that is zero. `degree` is the cells'.
std::vector<FoundMirror> findMirrors(const std::vector<geometry::NestedSurface>& parts, int degree,
                                     double tolerance, const Vector3& upright,
                                     const Monitor& monitor = {});

} // namespace igapml::meshing
