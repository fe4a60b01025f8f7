#pragma once

#include "Geometry/Contact/Arrangement.h"

#include <optional>

namespace igapml::geometry {

/// Parts that all turn about one axis: a local point x is at centre + axes x, and the axis is x.
struct Coaxial {
  Vector3 centre;
  Eigen::Matrix3d axes;
  /// For each part, curves end to end with the part on their right: from the axis back to the
  /// axis, or a closed loop clear of it. Ends that meet, and those on the axis, do so exactly.
  std::vector<std::vector<spline::Patch>> meridians;
};

/// Finds whether every part is within `tolerance` [m] of a surface of revolution about one axis.
/// It tries the `preferred` directions first.
std::optional<Coaxial> findCoaxial(const std::vector<NestedSurface>& parts, double tolerance,
                                   const std::vector<Vector3>& preferred = {});

} // namespace igapml::geometry
