#pragma once

#include "Domain/Loft/Obstacle.h"
#include "Domain/Sizing/ChordSizes.h"

#include <optional>

namespace igapml::domain {

/// The bases of a mesh around a loft surface. Those along the body are the mapping's.
struct Sizing {
  int degree = 0;
  /// For each patch of the loft surface.
  std::vector<spline::Bases> surface;
  /// Around sharp edges and points.
  spline::Basis arc;
};

/// Chooses the bases for loft surfaces that each lie in the one before, sets the domain's radial
/// ones, its near scale and its figures, and warns of settings that are too coarse for the promise.
/// `usersGap` is the widest [m] to their own boundary, if they gave one. It finds a model
/// too large for memory before making any basis.
OrObstacle<Sizing> chooseSizing(const std::vector<LoftSurface>& surfaces,
                                std::optional<double> usersGap, Domain& domain);

} // namespace igapml::domain
