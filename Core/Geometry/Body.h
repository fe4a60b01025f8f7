#pragma once

#include "Base/Report.h"
#include "Spline/Patch.h"

namespace igapml::geometry {

/// Closed surfaces in metres. Patches meet side to side with the same knots and control points,
/// are smooth inside, and have u x v pointing into the fluid.
struct Body {
  std::vector<spline::Patch> patches;
};

/// Where to put a body: first rotated about the origin, then moved.
struct Placement {
  /// Degrees about x, y and z, applied in the order y, x, z as by ParaView's Transform.
  Vector3 rotation = Vector3::Zero();
  Vector3 center = Vector3::Zero();
};

/// Joins loose surface patches into a body and turns them outward.
/// Throws GeometryError, with the place, if they do not close.
Body makeBody(std::vector<spline::Patch> patches);

Body placed(Body body, const Placement& placement);

/// Area [m^2], Volume [m^3] and Patches.
Report report(const Body& body);

} // namespace igapml::geometry
