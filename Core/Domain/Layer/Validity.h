#pragma once

#include "Domain/Domain.h"
#include "Domain/Loft/LoftSurface.h"
#include "Domain/Loft/Obstacle.h"

#include <optional>

namespace igapml::domain {

/// Nothing if every block has a positive Jacobian and the layer damps every wave from the body:
/// d . (x - y) > 0 for each point x of the artificial boundary, its direction of absorption d, and
/// each point y of the body.
std::optional<Obstacle> findInvalidBlock(const Domain& domain, const Outline& body,
                                         bool usersBoundary);

/// A hollow edge too sharp for any layer. It needs no mesh.
std::optional<Obstacle> findInnerCorner(const LoftSurface& surface, const Domain& domain);

/// The first place, in local coordinates, where a block is turned inside out.
std::optional<Vector3> findFold(const Block& block);

/// |n - d| on a grid of the outer surface of a block whose last direction absorbs, for the unit
/// normal n there and the unit direction of absorption d.
Eigen::VectorXd normalErrors(const Block& block, spline::Parameters parameters);

/// Their root mean square over the whole outer surface.
double normalError(const Domain& domain);

} // namespace igapml::domain
