#pragma once

#include "Domain/Domain.h"
#include "Domain/Loft/Obstacle.h"
#include "Geometry/Contact/Arrangement.h"

// The two ways to fill a domain, whose frame and parts are set. `parts` are in its coordinates.

namespace igapml::domain {

class Scene;

/// With spline blocks along straight lines from the surface. `boundary` is the user's own, or null.
/// Throws GeometryError, with the place, if that does not enclose the body.
OrObstacle<Domain> lofted(Domain domain, const std::vector<geometry::NestedSurface>& parts,
                          const geometry::Body* boundary, const Monitor& monitor);

/// With cells inside a convex artificial boundary, and a block of the layer on each of its faces.
Domain meshed(Domain domain, const std::vector<geometry::NestedSurface>& parts, const Scene& scene,
              const Monitor& monitor);

/// What makeDomain does, for a mesh with this tightening. With a `reasonForCells`, it does not try
/// to loft.
Domain makeDomain(const std::vector<geometry::Body>& bodies, const Settings& settings,
                  const Tightening& tightening, const std::optional<std::string>& reasonForCells,
                  const geometry::Body* artificialBoundary, const Monitor& monitor);

/// Sets the gap and the layer's thickness from the settings; `usersGap` [m] is the narrowest to
/// their own boundary, or 0.
void chooseWidths(double usersGap, Domain& domain);

/// The figures Route and Symmetry.
const char* routeName(const Domain& domain);
const char* symmetryName(const Domain& domain);

} // namespace igapml::domain
