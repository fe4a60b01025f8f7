#pragma once

#include "Meshing/Divisions.h"
#include "Meshing/Surface/Tessellation.h"

namespace igapml::meshing {

/// Cuts a tessellation where it meets a plane, and returns the sign of each triangle's height.
/// What is within `touch` of the plane lies in it.
///
/// No cells fit the cusp beside a point or a line of contact. So there the surface is pressed into
/// the plane by `depth`, and only close to it, which moves far less volume than sinking the body.
/// Nothing is pressed into a mirror, but what is within `depth` of it lies in it at any slope.
std::vector<int> cutByPlane(Tessellation& tessellation, const Plane& plane, double touch,
                            double depth);

} // namespace igapml::meshing
