#pragma once

#include "Domain/Domain.h"
#include "Geometry/Contact/Arrangement.h"
#include "Meshing/Divisions.h"

namespace igapml::domain {

class Scene;

/// Chooses the path and the local coordinates, and measures the parts: sets the domain's `axial`,
/// `origin`, `axes`, `radius`, `girth` and `sphere`. Returns the parts in those coordinates; on the
/// axial path their patches are meridians.
std::vector<geometry::NestedSurface> chooseFrame(std::vector<geometry::NestedSurface> parts,
                                                 const Scene& scene, bool mayRevolve,
                                                 Domain& domain, const Monitor& monitor = {});

/// Turns and moves a frame in 3D as little as makes some planes, which are square to each other,
/// its coordinate planes. The parts follow. Returns the axis that is normal to each.
std::vector<int> alignFrame(const std::vector<meshing::Plane>& planes,
                            std::vector<geometry::NestedSurface>& parts, Domain& domain);

std::vector<spline::Patch> inLocalFrame(std::vector<spline::Patch> patches, const Domain& domain);

/// Takes local points to the world.
Eigen::Affine3d worldMap(const Domain& domain);

} // namespace igapml::domain
