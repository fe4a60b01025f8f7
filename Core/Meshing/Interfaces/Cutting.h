#pragma once

#include "Meshing/Surface/Tessellation.h"

namespace igapml::meshing {

/// A smooth function of a point, which is about its signed distance from some surface.
using Level = std::function<double(const Vector3&)>;

/// Divides the triangles whose tags are `wanted` until sides run along the curve where the level is
/// zero, to within `slack`. Their neighbours are divided to match. Returns the level's sign on each
/// triangle; that is 0 where it is zero all over.
std::vector<int> cutAlong(Tessellation& tessellation, const Level& level, double slack,
                          const std::function<bool(int)>& wanted);

/// Its corners and the middles of its sides alike.
void movePoints(Tessellation& tessellation, const std::function<void(Vector3&)>& move);

/// Cuts every side in two.
void subdivide(Tessellation& tessellation);

} // namespace igapml::meshing
