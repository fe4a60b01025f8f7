#pragma once

#include "Domain/Domain.h"
#include "Geometry/Contact/Arrangement.h"

namespace igapml::domain {

class Scene;

/// Chooses the path and the local coordinates, and measures the parts: sets the domain's `axial`,
/// `origin`, `axes`, `radius`, `girth` and `sphere`. Returns the parts in those coordinates; on the
/// axial path their patches are meridians.
std::vector<geometry::NestedSurface> chooseFrame(std::vector<geometry::NestedSurface> parts,
                                                 const Scene& scene, bool mayRevolve,
                                                 Domain& domain, const Monitor& monitor = {});

std::vector<spline::Patch> inLocalFrame(std::vector<spline::Patch> patches, const Domain& domain);

/// Takes local points to the world.
Eigen::Affine3d worldMap(const Domain& domain);

} // namespace igapml::domain
