#pragma once

#include "Geometry/Body.h"
#include "Geometry/Samples.h"

#include <optional>

namespace igapml::geometry {

/// A body of revolution: a local point x is at centre + axes x, and the body turns about local x.
struct Revolution {
  Vector3 centre;
  Eigen::Matrix3d axes;
  /// From the axis back to the axis, with the body on its right.
  std::vector<spline::Patch> meridian;
};

/// Finds whether the body is within `tolerance` [m] of a surface of revolution that meets its axis.
std::optional<Revolution> findRevolution(const Body& body, double tolerance);

/// The meridian of a body with no seam along it, fitted to its points; empty if the fit misses
/// `tolerance`. The patches are in local coordinates.
std::vector<spline::Patch> fitMeridian(const std::vector<spline::Patch>& patches, double tolerance);

} // namespace igapml::geometry
